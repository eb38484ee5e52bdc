import type {
  Manner,
  PhonemeRun,
  SourceSpan,
  SpeechRun,
  TextRun,
} from "../../../text/ssml/speech-run.ts";

interface Placed<Run> {
  readonly run: Run;
  /** Where the run starts in the joined text. */
  readonly at: number;
}

/** A request's runs as one text, since a tag may stand anywhere in a sentence or a number. */
export class JoinedRuns {
  readonly text: string = "";
  /** The runs at which reading must stop, in order. */
  readonly stops: Placed<SpeechRun>[] = [];
  readonly #spoken: Placed<TextRun | PhonemeRun>[] = [];

  constructor(runs: readonly SpeechRun[]) {
    for (const run of runs) {
      if (run.kind === "mark" || run.kind === "warning") continue;
      const standsApart = run.kind !== "text" || run.written !== undefined;
      if (standsApart) this.text += " ";
      const at = this.text.length;
      if (run.kind !== "text") this.stops.push({ run, at });
      if ("text" in run && run.text) this.#spoken.push({ run, at });
      if ("text" in run) this.text += run.text;
      if (standsApart) this.text += " ";
    }
  }

  mannerAt(offset: number): Manner {
    const { prosody, voice } = this.#runAt(offset).run;
    return { prosody, voice };
  }

  /** Where `text.slice(from, to)` came from, and what is written there. */
  sourceOf(from: number, to: number): SourceSpan & { written: string } {
    const { run } = this.#runAt(from);
    const replaced = run.kind === "text" ? run.written : undefined;
    const written = replaced ?? this.text.slice(from, to);
    return { start: this.#spanAt(from).start, end: this.#spanAt(to - 1).end, written };
  }

  #spanAt(offset: number): SourceSpan {
    const { run, at } = this.#runAt(offset);
    const inRun = Math.min(offset - at, run.text.length - 1);
    return run.kind === "text" ? run.sourceSpan(inRun, inRun + 1) : run;
  }

  #runAt(offset: number): Placed<TextRun | PhonemeRun> {
    return this.#spoken.findLast(({ at }) => at <= offset) ?? this.#spoken[0];
  }
}
