import {
  ADTS,
  type AudioSample,
  AudioSampleSink,
  BlobSource,
  FLAC,
  Input,
  MATROSKA,
  MP3,
  MP4,
  OGG,
  QTFF,
  WAVE,
  WEBM,
} from "mediabunny";
import { Resampler } from "../../audio/resampler.ts";
import { RECOGNITION_RATE_HZ } from "../recognition/recognition.ts";

const FORMATS = [MP4, QTFF, MATROSKA, WEBM, WAVE, OGG, FLAC, MP3, ADTS];

/** The sound of a file. Close it when it is no longer needed. */
export interface Recording {
  readonly durationMs: number;
  /** Mono at the recognition rate. The file is read and decoded only as fast as these are taken. */
  samples(fromMs?: number, toMs?: number): AsyncIterable<Float32Array>;
  close(): void;
}

function mixDown(sample: AudioSample): Float32Array {
  const mono = new Float32Array(sample.numberOfFrames);
  const channel = new Float32Array(sample.numberOfFrames);
  for (let planeIndex = 0; planeIndex < sample.numberOfChannels; planeIndex++) {
    sample.copyTo(channel, { planeIndex, format: "f32-planar" });
    for (let i = 0; i < mono.length; i++) mono[i] += channel[i] / sample.numberOfChannels;
  }
  return mono;
}

/** A lone sample's time may be off by the container's rounding. A longer gap is real. */
const GAP_SECONDS = 0.25;

async function* decode(sink: AudioSampleSink, fromSeconds: number, toSeconds: number) {
  let rateHz = RECOGNITION_RATE_HZ;
  let resampler = new Resampler(rateHz, RECOGNITION_RATE_HZ);
  let seconds = fromSeconds;
  for await (const sample of sink.samples(fromSeconds, toSeconds)) {
    const { timestamp, sampleRate } = sample;
    const mono = mixDown(sample);
    sample.close();
    if (sampleRate !== rateHz) {
      yield resampler.flush();
      rateHz = sampleRate;
      resampler = new Resampler(rateHz, RECOGNITION_RATE_HZ);
    }
    // Silence fills a gap, so that word times stay those of the file.
    for (; timestamp - seconds > GAP_SECONDS; seconds += GAP_SECONDS) {
      yield resampler.push(new Float32Array(Math.round(GAP_SECONDS * rateHz)));
    }
    const wanted = mono.subarray(Math.max(0, Math.round((fromSeconds - timestamp) * rateHz)));
    seconds += wanted.length / rateHz;
    yield resampler.push(wanted);
  }
  yield resampler.flush();
}

export async function decodeRecording(file: Blob): Promise<Recording> {
  if (file.size === 0) throw new Error("The file is empty.");
  const input = new Input({ source: new BlobSource(file), formats: FORMATS });
  try {
    const track = await input.getPrimaryAudioTrack().catch((cause) => {
      throw new Error("It is damaged, or not a WAV, FLAC, MP3, M4A, Ogg, WebM or MP4 file.", {
        cause,
      });
    });
    if (!track) throw new Error("It has no sound.");
    if (!(await track.canDecode())) {
      const reason = isSecureContext
        ? `This browser cannot decode its sound (${(await track.getCodec()) ?? "an unknown codec"}).`
        : "Browsers decode compressed sound only on HTTPS or localhost.";
      throw new Error(`${reason} Convert it to WAV and try again.`);
    }
    return {
      durationMs: 1000 * (await track.computeDuration()),
      samples: (fromMs = 0, toMs = Infinity) =>
        decode(new AudioSampleSink(track), fromMs / 1000, toMs / 1000),
      close: () => input.dispose(),
    };
  } catch (error) {
    input.dispose();
    throw error;
  }
}
