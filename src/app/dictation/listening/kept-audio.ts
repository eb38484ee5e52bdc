import * as v from "valibot";
import { fromPcm16, toPcm16 } from "../../../audio/pcm.ts";
import { RecordStore } from "../../storage/record-store.ts";

/** Audio at the recognition rate, and where it starts on its document's timeline. */
export interface Clip {
  readonly samples: Float32Array;
  readonly startMs: number;
}

/** About 100 minutes of speech and 200 MB, at six seconds each. */
const KEPT_UTTERANCES = 1_000;
/** A longer recording is not copied. It plays until the page closes, and can be attached again. */
const KEPT_RECORDING_BYTES = 250e6;

const utterances = new RecordStore({
  name: "utterance-audio",
  version: 1,
  parse: v.parser(v.object({ pcm: v.instance(Uint8Array), startMs: v.number() })),
});
const recordings = new RecordStore({ name: "recordings", version: 1, parse: v.parser(v.blob()) });
const outlines = new RecordStore({
  name: "recording-outlines",
  version: 1,
  parse: v.parser(v.instance(Float32Array)),
});
const attached = new Map<string, Blob>();

/** The oldest go first: an utterance's id is its time of day. */
const keyOf = (documentId: string, utterance: number) => `${utterance}/${documentId}`;

/** A failure is not reported: the audio is a convenience, and saving the text reports a full disk. */
export async function keepUtterance(
  documentId: string,
  utterance: number,
  { samples, startMs }: Clip,
): Promise<void> {
  try {
    await utterances.put(keyOf(documentId, utterance), { pcm: toPcm16(samples), startMs });
    for (const key of (await utterances.keys()).slice(0, -KEPT_UTTERANCES))
      await utterances.delete(key);
  } catch {}
}

export async function keptUtterance(
  documentId: string,
  utterance: number,
): Promise<Clip | undefined> {
  const kept = await utterances.get(keyOf(documentId, utterance));
  return kept && { samples: fromPcm16(kept.pcm), startMs: kept.startMs };
}

export function keepRecording(documentId: string, file: Blob): void {
  attached.set(documentId, file);
  if (file.size <= KEPT_RECORDING_BYTES) recordings.put(documentId, file).catch(() => {});
}

export async function keptRecording(documentId: string): Promise<Blob | undefined> {
  return attached.get(documentId) ?? recordings.get(documentId).catch(() => undefined);
}

/** A recording's waveform, which takes a pass over all of it to draw. */
export function keepOutline(documentId: string, peaks: Float32Array<ArrayBuffer>): void {
  outlines.put(documentId, peaks).catch(() => {});
}

export function keptOutline(documentId: string): Promise<Float32Array | undefined> {
  return outlines.get(documentId).catch(() => undefined);
}

export async function forgetAudio(documentId: string): Promise<void> {
  attached.delete(documentId);
  await recordings.delete(documentId);
  await outlines.delete(documentId);
  for (const key of await utterances.keys()) {
    if (key.endsWith(`/${documentId}`)) await utterances.delete(key);
  }
}
