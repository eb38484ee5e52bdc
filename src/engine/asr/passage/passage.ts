import type { Segment } from "../../../audio/cut-at-pauses.ts";
import { SAMPLES_PER_MS } from "../../../audio/loudness.ts";
import type { Work } from "../../scheduler.ts";
import type { ChannelResult, Final } from "../channel-result.ts";
import { type Transcribe, type Transcript, wordsOf } from "../recogniser.ts";
import type { Diarizer } from "../speakers/diarizer.ts";
import type { Tail } from "./context.ts";
import { type Decoded, decodeSegment, type SegmentListener } from "./decode-segment.ts";
import { endedAtTurns } from "./end-turns.ts";
import { retimed, withWords } from "./hearing.ts";
import { type Ending, isOpen, join } from "./join.ts";
import { asContinuation } from "./letter-case.ts";
import { shortenPauses } from "./shorten-pauses.ts";
import { verdictOn } from "./speech-check.ts";

/** A second model, for interim results and for finals that would be late. */
interface QuickModel {
  readonly transcribe: Transcribe;
  /** Resolves once other work has kept `work` waiting for `ms`. */
  untilHeldUp(work: Work, ms: number): Promise<void>;
  onFallback(): void;
}

export interface PassageOptions extends SegmentListener {
  readonly quick?: QuickModel;
  readonly punctuation: boolean;
  /** Set where the caller asks who spoke. All channels of a call share it. */
  readonly diarizer?: Diarizer;
  /** Writes numbers, spellings and the rest as the caller asked. */
  format(transcript: Transcript, followsDigits?: boolean): Transcript;
  /** Told of each segment that gets its result, and of the time that its decoding took. */
  onRecognised?(audioMs: number, workMs: number): void;
}

/** The samples of its stream that a segment settles, and whether the speaker stopped there. */
export interface Place extends Segment {
  readonly end: number;
  readonly isLast: boolean;
}

/**
 * The speech of one channel of one call. A stream and a recording differ only in the first stage:
 *
 *     segment ─► shorten pauses ─► decode in context ─► check coverage ─► join
 *             ─► label speakers ─► format ─► results
 */
export class Passage {
  /** Settles when every segment that was appended has been joined. */
  #appended: Promise<unknown> = Promise.resolve();
  #tail: Tail | undefined;
  #ending: Ending | undefined;
  #lastSpeakerTag: number | undefined;

  /** With `canCorrect`, the results' reader puts each `joinMark` in place of what went before. */
  constructor(
    private readonly options: PassageOptions,
    private readonly canCorrect: boolean,
  ) {}

  get quick(): QuickModel | undefined {
    return this.options.quick;
  }

  /** Takes up a passage that another call began. That speech is context, and gets no results. */
  resume(samples: Float32Array, work: Work): Promise<unknown> {
    return this.#join(this.decode(samples, work), { start: 0, end: 0, samples, isLast: true });
  }

  /** Decodes the next segment, which may yet turn out longer. Only `append` changes the passage. */
  decode(samples: Float32Array, work: Work, draft?: Transcript): Promise<Decoded> {
    return this.decoderOfNext(this.options.transcribe)(samples, work, draft);
  }

  /** The same by any model, and for later: it stays bound to the segment that is next now. */
  decoderOfNext(transcribe: Transcribe): Passage["decode"] {
    const earlier = this.#appended;
    return async (samples, work, draft) => {
      await earlier;
      const listener = { ...this.options, transcribe };
      return decodeSegment(listener, shortenPauses(samples), { work, draft }, this.#tail);
    };
  }

  /** Gives the results of a decoded segment, after those of all earlier ones. */
  async append(decoding: Promise<Decoded>, place: Place, work: Work): Promise<ChannelResult[]> {
    return this.#finish(await this.#join(decoding, place), [place], work);
  }

  /** Decodes and appends segments, each behind the one before it. */
  async appendAll(segments: readonly Segment[], work: Work): Promise<ChannelResult[]> {
    const results: ChannelResult[] = [];
    for (const { start, samples } of segments) {
      const place = { start, end: start + samples.length, samples, isLast: true };
      results.push(...(await this.#join(this.decode(samples, work), place)));
    }
    // Voices are easier to tell apart in more speech, so the segments are finished together.
    return this.#finish(results, segments, work);
  }

  /** Ends a sentence that was left open, once it is known that no more of it will come. */
  async close(end: number): Promise<Final[]> {
    await this.#appended;
    const [ending, language] = [this.#ending, this.#tail?.language ?? "en"];
    if (!ending || !this.#isOpen) return [];
    this.#ending = { ...ending, sentMark: ending.fullMark };
    const transcript = { language, hypotheses: [] };
    return [
      {
        kind: "final",
        transcript,
        start: end,
        end,
        joinMark: ending.fullMark,
        unrecognised: [],
        isOpen: false,
      },
    ];
  }

  /** The open utterance so far, heard quickly and by itself. */
  async decodeInterim(
    samples: Float32Array,
    work: Work,
    hasVoice: boolean,
    draft?: Transcript,
  ): Promise<Transcript> {
    const { transcribe } = this.quick ?? this.options;
    const transcript = await transcribe(samples, { work, isFinal: false, draft });
    const isShown = !transcript.hasLooped && verdictOn(transcript, Number(hasVoice)) === "speech";
    return isShown ? transcript : withWords(transcript, []);
  }

  /** How an interim result reads after the finals so far. */
  interimOf(transcript: Transcript): { transcript: Transcript; followsOpen: boolean } {
    const followsOpen = this.#isOpen;
    const words = followsOpen ? asContinuation(wordsOf(transcript)) : wordsOf(transcript);
    return { transcript: this.options.format(withWords(transcript, words)), followsOpen };
  }

  get #isOpen(): boolean {
    return this.options.punctuation && this.#ending !== undefined && isOpen(this.#ending);
  }

  #join(decoding: Promise<Decoded>, place: Place): Promise<ChannelResult[]> {
    const joining = Promise.all([decoding, this.#appended]).then(([decoded]) => {
      const { results, ending } = this.#resultsOf(decoded, place);
      this.#tail = decoded.tail ?? this.#tail;
      this.#ending = ending;
      this.options.onRecognised?.((place.end - place.start) / SAMPLES_PER_MS, decoded.workMs);
      return results;
    });
    this.#appended = joining;
    return joining;
  }

  /** The stages that the next segment need not wait for. */
  async #finish(
    joined: ChannelResult[],
    segments: readonly Segment[],
    work: Work,
  ): Promise<ChannelResult[]> {
    const { diarizer, punctuation, format } = this.options;
    const labelled = diarizer ? await diarizer.label(joined, segments, work) : joined;
    return labelled.map((result) => {
      if (result.kind !== "final" || result.transcript.hypotheses.length === 0) return result;
      const final = punctuation ? endedAtTurns(result, this.#lastSpeakerTag) : result;
      this.#lastSpeakerTag = wordsOf(final.transcript).at(-1)?.speakerTag;
      return { ...final, transcript: format(final.transcript, final.followsDigits) };
    });
  }

  #resultsOf(
    { audio, parts }: Decoded,
    place: Place,
  ): { results: ChannelResult[]; ending?: Ending } {
    let ending = this.#ending;
    const results = parts.map((part, index): ChannelResult => {
      const isLastPart = index === parts.length - 1;
      const [{ endMs }] = audio.originalTimes([{ startMs: 0, endMs: part.endMs }]);
      const end = isLastPart ? place.end : place.start + endMs * SAMPLES_PER_MS;
      const hearing = retimed(part.hearing, audio.originalTimes);
      const { unrecognised } = hearing;
      if (hearing.hypotheses.length === 0 && unrecognised.length === 0)
        return { kind: "silence", end };
      const final = {
        kind: "final" as const,
        start: place.start,
        end,
        unrecognised,
        isOpen: false,
      };
      if (hearing.hypotheses.length === 0) return { ...final, transcript: hearing };
      const followsDigits = ending?.isDigits;
      const joined = join(hearing, ending, {
        canCorrect: this.canCorrect,
        isLast: place.isLast || !isLastPart,
      });
      ending = joined.ending;
      if (!this.options.punctuation) return { ...final, transcript: hearing, followsDigits };
      const { transcript, joinMark } = joined;
      return { ...final, transcript, joinMark, followsDigits, isOpen: isOpen(ending) };
    });
    return { results, ending };
  }
}
