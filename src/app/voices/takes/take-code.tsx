import { AudioEncoding } from "../../../gen/riva/proto/riva_audio_pb.ts";
import { RivaSpeechSynthesis } from "../../../gen/riva/proto/riva_tts_pb.ts";
import { useBackendState } from "../../engine/use-backend.ts";
import { RequestCode } from "../../snippets/request-code.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import type { TakePlan } from "../take-plan.ts";

const DEFAULT_SERVER_URL = "http://localhost:8080";

const SAVE_WAV = `import wave

with wave.open("speech.wav", "wb") as file:
    file.setparams((1, 2, fields["sample_rate_hz"], 0, "NONE", ""))
    for response in responses:
        file.writeframes(response.audio)`;

const SAVE_MULAW = `with open("speech.ulaw", "wb") as file:
    for response in responses:
        file.write(response.audio)`;

export function TakeCode({ plan: { request }, onClose }: { plan: TakePlan; onClose: () => void }) {
  const { placement } = useBackendState();
  return (
    <Dialog title="This take as a request" onClose={onClose}>
      <RequestCode
        method={RivaSpeechSynthesis.method.synthesizeOnline}
        request={request}
        serverUrl={placement.kind === "server" ? placement.address : DEFAULT_SERVER_URL}
        endings={{ Python: request.encoding === AudioEncoding.MULAW ? SAVE_MULAW : SAVE_WAV }}
      />
    </Dialog>
  );
}
