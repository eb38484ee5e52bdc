import { Resampler } from "../audio/resampler.ts";
import workletUrl from "./capture-worklet.ts?worker&url";
import { delay } from "./delay.ts";
import { RECOGNITION_RATE_HZ } from "./recognition.ts";

const MESSAGES = {
  "insecure-context":
    "Browsers only give the microphone to a secure page. Open Rivulet over HTTPS, or on localhost.",
  refused:
    "The microphone was refused. Allow it for this site, beside the address bar, and start again.",
  missing: "No microphone was found. Plug one in or choose another, and start again.",
  busy: "The microphone could not be opened. Close other programs that use it, and start again.",
  unplugged: "The microphone was unplugged. Your text is kept. Plug it in and start again.",
};

/** The message is for the user, and says what to do. */
export class MicrophoneError extends Error {
  override readonly name = "MicrophoneError";

  constructor(readonly kind: keyof typeof MESSAGES) {
    super(MESSAGES[kind]);
  }
}

/** Sound takes up to about this long from the device to the page. */
const IN_FLIGHT_MS = 200;
const START_PATIENCE_MS = 500;

export interface Microphone {
  /** Resolves after the last samples, which include those that were still on their way. */
  close(): Promise<void>;
}

/** Labels are empty until the user has once allowed the microphone. */
export async function listMicrophones(): Promise<{ deviceId: string; label: string }[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
  return devices
    .filter(({ kind, deviceId }) => kind === "audioinput" && deviceId)
    .map(({ deviceId, label }) => ({ deviceId, label }));
}

/** Delivers mono audio at `RECOGNITION_RATE_HZ`. Rejects with a `MicrophoneError`. */
export async function openMicrophone(
  deviceId: string | undefined,
  onSamples: (samples: Float32Array) => void,
  onUnplugged: () => void,
): Promise<Microphone> {
  if (!isSecureContext || !navigator.mediaDevices) throw new MicrophoneError("insecure-context");
  // Firefox cannot connect a microphone to a context of another rate, so this one has the default.
  // Its larger buffers drop no audio while a model keeps every core busy.
  const context = new AudioContext({ latencyHint: "playback" });
  try {
    // The graph is ready before the device opens, or the first syllable would find nobody there.
    await context.audioWorklet.addModule(workletUrl);
    const capture = new AudioWorkletNode(context, "capture", {
      numberOfOutputs: 0,
      channelCount: 1,
      channelCountMode: "explicit",
    });
    const resampler = new Resampler(context.sampleRate, RECOGNITION_RATE_HZ);
    capture.port.onmessage = ({ data }) => onSamples(resampler.push(data));
    // Without a recent click, a context starts only once the microphone is open.
    await Promise.race([context.resume(), delay(START_PATIENCE_MS)]);
    const stream = await navigator.mediaDevices.getUserMedia({
      // Recognition does better on the plain signal than on one cleaned up for a phone call.
      audio: { deviceId, echoCancellation: false, noiseSuppression: false, autoGainControl: true },
    });
    const source = context.createMediaStreamSource(stream);
    source.connect(capture);
    void context.resume();
    const [track] = stream.getAudioTracks();
    track.onended = onUnplugged;
    return {
      async close() {
        await delay(IN_FLIGHT_MS);
        track.stop();
        source.disconnect();
        capture.port.onmessage = null;
        onSamples(resampler.flush());
        void context.close();
      },
    };
  } catch (error) {
    void context.close();
    throw new MicrophoneError(kindOf(error));
  }
}

function kindOf(error: unknown): MicrophoneError["kind"] {
  const { name } = error as DOMException;
  if (name === "NotAllowedError" || name === "SecurityError") return "refused";
  return name === "NotFoundError" || name === "OverconstrainedError" ? "missing" : "busy";
}
