import { quoted } from "../../../services/nlp/text-request.ts";
import { FieldError } from "../refusal.ts";
import type { UploadRecogniser } from "./upload-recogniser.ts";

const REFERENCES = "known_speaker_references";
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** OpenAI's labels for the service's speakers: the caller's names, and letters for the others. */
export class SpeakerLabels {
  readonly #labels = new Map<string | undefined, string>();

  /** Has the recogniser hear each reference, after which it knows that voice. */
  async learn(recogniser: UploadRecogniser, names: string[], references: string[]): Promise<void> {
    if (names.length !== references.length) {
      const counts = `${references.length} entries, but known_speaker_names has ${names.length}`;
      throw new FieldError(REFERENCES, `${REFERENCES} has ${counts}.`);
    }
    for (const [index, name] of names.entries()) {
      const speaker = await mainSpeaker(recogniser, readDataUrl(references[index]));
      const twin = this.#labels.get(speaker);
      if (speaker === undefined || (twin ?? name) !== name) {
        const fault = twin ? `sounds like that of ${quoted(twin)}` : "has no speech";
        const message = `${REFERENCES}: the sample of ${quoted(name)} ${fault}. Send another.`;
        throw new FieldError(REFERENCES, message);
      }
      this.#labels.set(speaker, name);
    }
  }

  of(speaker: string | undefined): string {
    const taken = new Set(this.#labels.values());
    const label =
      this.#labels.get(speaker) ??
      [...LETTERS].find((letter) => !taken.has(letter)) ??
      `${speaker}`;
    this.#labels.set(speaker, label);
    return label;
  }
}

async function mainSpeaker(recogniser: UploadRecogniser, file: Uint8Array) {
  const wordCounts = new Map<string | undefined, number>();
  for await (const { words } of recogniser.recognise(REFERENCES, file)) {
    for (const { speaker } of words) wordCounts.set(speaker, (wordCounts.get(speaker) ?? 0) + 1);
  }
  return [...wordCounts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Only ever decoded. No address that a caller gives is fetched. */
function readDataUrl(url: string): Uint8Array {
  const [header] = /^data:[^,]{0,100};base64,/.exec(url) ?? [];
  if (header) return Buffer.from(url.slice(header.length), "base64");
  throw new FieldError(REFERENCES, `${REFERENCES} takes data URLs: "data:audio/wav;base64,…".`);
}
