import { recogniseClip } from "../../../client/index.ts";
import { pageClient } from "../../backend/page-client.ts";
import type { OpenDocument } from "../documents/open-document.ts";
import { writeSpeech } from "../editor/write-speech.ts";
import { writtenUtterances } from "../editor/written-utterances.ts";
import { keptUtterance } from "../listening/kept-audio.ts";
import { notify, reportAs } from "../notices.ts";
import { setOption } from "../preferences.ts";
import { finalTokens } from "../speech/final-tokens.ts";
import { asWords } from "../speech/parse-commands.ts";
import { recognitionOptions } from "./recognition-options.ts";

const languageNames = new Intl.DisplayNames("en", { type: "language" });

/** Says that speech is in another language than the one that is set. `redo` runs after a switch. */
export function offerLanguage(languageCode: string, redo: () => Promise<void>): void {
  const name = languageNames.of(languageCode) ?? languageCode;
  const run = () => {
    notify("language", undefined);
    setOption({ languageCode: languageCode === "en" ? "en-US" : languageCode });
    redo().catch(reportAs("language", `The earlier speech could not be written in ${name}.`));
  };
  notify("language", {
    tone: "warning",
    message: `This sounds like ${name}, so the text may be wrong.`,
    action: { label: `Switch to ${name}`, run },
  });
}

/** Offers the language that a run of the microphone is in, and then writes its utterances again. */
export class LanguageOffer {
  readonly #utterances = new Map<string, number[]>();

  constructor(private readonly document: OpenDocument) {}

  add(languageCode: string, utterance: number): void {
    const utterances = [...(this.#utterances.get(languageCode) ?? []), utterance];
    this.#utterances.set(languageCode, utterances);
    offerLanguage(languageCode, async () => {
      this.#utterances.delete(languageCode);
      for (const each of utterances) await this.#rewrite(each);
    });
  }

  /** An utterance that the user has edited stays as it is. */
  async #rewrite(utterance: number): Promise<void> {
    const { document } = this;
    const clip = await keptUtterance(document.id, utterance);
    if (!clip) return;
    const finals = await recogniseClip(pageClient(), clip.samples, recognitionOptions());
    const tokens = finals.flatMap((final) => finalTokens(final, clip.startMs));
    const place = document.state
      .field(writtenUtterances)
      .find((each) => each.utterance === utterance);
    if (place && !place.isEdited && tokens.length > 0)
      writeSpeech(document, asWords(tokens), { utterance, place });
  }
}
