import { AudioEncoding } from "../../../gen/riva/proto/riva_audio_pb.ts";
import {
  RivaSpeechSynthesis,
  type SynthesizeSpeechRequest,
} from "../../../gen/riva/proto/riva_tts_pb.ts";

const SAVE_WAV = `import wave

with wave.open("speech.wav", "wb") as file:
    file.setparams((1, 2, fields["sample_rate_hz"], 0, "NONE", ""))
    for response in responses:
        file.writeframes(response.audio)`;

const SAVE_MULAW = `with open("speech.ulaw", "wb") as file:
    for response in responses:
        file.write(response.audio)`;

/** What the snippets for a take's request are made from. */
export function takeCall(request: SynthesizeSpeechRequest, serverUrl: string) {
  const Python = request.encoding === AudioEncoding.MULAW ? SAVE_MULAW : SAVE_WAV;
  return {
    method: RivaSpeechSynthesis.method.synthesizeOnline,
    request,
    serverUrl,
    endings: { Python },
  };
}
