import { bestPause } from "../../../audio/cut-at-pauses.ts";
import { FRAME_SAMPLES, SAMPLES_PER_MS } from "../../../audio/loudness.ts";
import { SampleBuffer } from "../../../audio/sample-buffer.ts";
import { beginWork, type Priority } from "../../scheduler.ts";
import {
  type ChannelContext,
  type ChannelRecogniser,
  type ChannelResult,
  settledResult,
} from "../channel-recogniser.ts";
import { SAMPLE_RATE_HZ, type Transcript } from "../recogniser.ts";
import type { SpeechDetector } from "../speech-detection/speech-detector.ts";
import { Endpointer, type Endpointing } from "./endpointer.ts";
import { UtterancePasses } from "./utterance-passes.ts";
import { WordingHistory } from "./wording-history.ts";

export interface LiveOptions {
  readonly endpointing: Endpointing;
  readonly interimResults: boolean;
  onInterimShed?(): void;
}

interface Utterance {
  readonly start: number;
  readonly passes: UtterancePasses;
  readonly wording: WordingHistory;
  /** The stream position at which the next interim pass is due. */
  interimDue: number;
  /** The latest tentative result, and whether it has gone out as the likely end. */
  latest?: { transcript: Transcript; end: number; isAnnounced: boolean };
}

/** Kept before the window in which speech was detected, for a soft first syllable. */
const LEAD_IN = 400 * SAMPLES_PER_MS;
/** Kept after the speech. Once it has passed, the final is decoded ahead of the endpoint. */
const TAIL_MS = 300;
const INTERIM_INTERVAL = 300 * SAMPLES_PER_MS;
/** Without interim results, passes only watch for words that have stopped. */
const WATCH_INTERVAL = 4 * SAMPLE_RATE_HZ;
/** Noise can hold the detector open, so an utterance also ends when its words stay the same. */
const STALL = 2.5 * SAMPLE_RATE_HZ;
/** Unbroken speech is cut at its best pause within these bounds, short of the model's 30 s. */
const CUT = { from: 16 * SAMPLE_RATE_HZ, to: 28 * SAMPLE_RATE_HZ };
const SILENCE_REPORT_INTERVAL = SAMPLE_RATE_HZ;
/** A stream this far ahead of the clock is a file, and gives way to live speech. */
const FILE_LEAD_SECONDS = 30;
const MAX_WAITING_FINALS = 2;

/** Finds utterances in audio as it arrives, and transcribes each while it is spoken. */
export class LiveChannel implements ChannelRecogniser {
  /** Starts where the last result ended. */
  readonly #audio = new SampleBuffer();
  readonly #detector: SpeechDetector;
  readonly #endpointer: Endpointer;
  readonly #openedMs = performance.now();
  /** Results that are still to go out, in order. */
  readonly #waiting: Promise<void>[] = [];
  #utterance: Utterance | undefined;

  constructor(
    private readonly context: ChannelContext,
    private readonly options: LiveOptions,
  ) {
    this.#detector = context.createDetector();
    this.#endpointer = new Endpointer(options.endpointing);
  }

  async push(samples: Float32Array): Promise<void> {
    this.#audio.append(samples);
    const work = beginWork(this.#priority, this.context.signal);
    for (const isSpeech of await this.#detector.push(samples, work)) {
      this.#endpointer.push(isSpeech);
      this.#followEndpointer();
    }
    if (this.#utterance) this.#advance(this.#utterance);
    while (this.#waiting.length > MAX_WAITING_FINALS) await this.#waiting[0];
  }

  async flush(): Promise<void> {
    const { start, end } = this.#audio;
    // A word that was cut off may be too short to have started an utterance.
    if (this.#endpointer.speechEndFrame * FRAME_SAMPLES > start)
      this.#utterance ??= this.#open(start);
    if (this.#utterance) this.#finish(this.#utterance, Math.min(this.#speechEnd, end), end);
    else if (end > start) this.#settle(end, { kind: "silence", end });
    this.#endpointer.restart();
    await this.#waiting.at(-1);
  }

  close(): void {
    this.#detector.close();
  }

  get #now(): number {
    return this.#endpointer.frames * FRAME_SAMPLES;
  }

  /** Where the utterance ends unless speech resumes. */
  get #speechEnd(): number {
    const { stopMs, stopShare, likelyStop } = this.options.endpointing;
    const tailMs = Math.min(TAIL_MS, stopMs * stopShare, likelyStop?.ms ?? TAIL_MS);
    return this.#endpointer.speechEndFrame * FRAME_SAMPLES + Math.floor(tailMs) * SAMPLES_PER_MS;
  }

  get #priority(): Priority {
    const leadSeconds =
      this.#audio.end / SAMPLE_RATE_HZ - (performance.now() - this.#openedMs) / 1000;
    return leadSeconds > FILE_LEAD_SECONDS ? "bulk" : "urgent";
  }

  #followEndpointer(): void {
    const utterance = this.#utterance;
    if (!utterance) {
      const onset = this.#now - this.options.endpointing.startMs * SAMPLES_PER_MS - LEAD_IN;
      if (this.#endpointer.hasStarted)
        this.#utterance = this.#open(Math.max(this.#audio.start, onset));
      else if (onset - this.#audio.start >= SILENCE_REPORT_INTERVAL)
        this.#settle(onset, { kind: "silence", end: onset });
    } else if (this.#endpointer.hasStopped) {
      this.#finish(utterance, Math.min(this.#speechEnd, this.#now));
      this.#endpointer.restart();
    } else if (this.#now - utterance.start >= CUT.to) {
      const samples = this.#audio.read(utterance.start, this.#now);
      this.#cut(
        utterance,
        utterance.start + bestPause(samples, { shortestMs: 16_000, longestMs: 28_000 }),
      );
    }
  }

  #open(start: number): Utterance {
    const interimDue = this.#now + (this.options.interimResults ? 0 : WATCH_INTERVAL);
    return {
      start,
      interimDue,
      passes: new UtterancePasses(this.context),
      wording: new WordingHistory(),
    };
  }

  /** Starts whichever tentative pass is due. Earlier finals go first, and a file needs none. */
  #advance(utterance: Utterance): void {
    this.#announceLikelyEnd(utterance);
    if (this.#waiting.length > 0 || this.#priority === "bulk") return;
    const { start, passes } = utterance;
    if (this.#speechEnd <= this.#now) {
      const isNew = this.#speechEnd > start && passes.sampleCount !== this.#speechEnd - start;
      if (isNew) this.#tryPass(utterance, this.#speechEnd, "speculative");
    } else if (this.#now >= utterance.interimDue) {
      utterance.interimDue =
        this.#now + (this.options.interimResults ? INTERIM_INTERVAL : WATCH_INTERVAL);
      if (passes.isReadyForInterim) this.#tryPass(utterance, this.#now, "interim");
      else if (this.options.interimResults) this.options.onInterimShed?.();
    }
  }

  #tryPass(utterance: Utterance, end: number, priority: "interim" | "speculative"): void {
    const { start, passes, wording } = utterance;
    passes.tentative(this.#audio.read(start, end), priority).then((transcript) => {
      if (!transcript || utterance !== this.#utterance) return;
      wording.add(transcript, end);
      utterance.latest = { transcript, end, isAnnounced: false };
      this.#emitInterim(transcript, start, end, wording.stability);
      this.#announceLikelyEnd(utterance);
      const settledEnd = wording.unchangedSince + TAIL_MS * SAMPLES_PER_MS;
      const isStillOpen = this.#speechEnd > this.#now;
      if (isStillOpen && end - wording.unchangedSince >= STALL) this.#cut(utterance, settledEnd);
    }, this.context.fail);
  }

  #announceLikelyEnd({ latest, start }: Utterance): void {
    if (latest?.end !== this.#speechEnd || latest.isAnnounced || !this.#endpointer.hasLikelyStopped)
      return;
    latest.isAnnounced = true;
    this.#emitInterim(latest.transcript, start, latest.end, 1);
  }

  #emitInterim(transcript: Transcript, start: number, end: number, stability: number): void {
    if (this.options.interimResults && transcript.hypotheses.length > 0) {
      this.context.emit({ kind: "interim", transcript, start, end, stability });
    }
  }

  /** Ends the utterance while sound goes on. What follows the cut begins the next one. */
  #cut(utterance: Utterance, end: number): void {
    this.#finish(utterance, end);
    this.#utterance = this.#open(end);
  }

  #finish(
    { start, passes, latest, wording }: Utterance,
    speechEnd: number,
    settledEnd = speechEnd,
  ): void {
    this.#utterance = undefined;
    if (speechEnd <= start) return;
    const final = passes.final(this.#audio.read(start, speechEnd), this.#priority);
    this.#settle(
      settledEnd,
      final.then((transcript) => settledResult(transcript, start, settledEnd)),
      // Audio that outran every interim pass still gives the caller one before its final.
      !latest?.transcript.hypotheses.length && wording.stability,
    );
  }

  #settle(
    end: number,
    result: ChannelResult | Promise<ChannelResult>,
    interimStability: number | false = false,
  ): void {
    this.#audio.dropBefore(end);
    const sent = Promise.all([result, this.#waiting.at(-1)]).then(([settled]) => {
      this.#waiting.shift();
      if (interimStability && settled.kind === "final") {
        this.#emitInterim(settled.transcript, settled.start, end, interimStability);
      }
      this.context.emit(settled);
    });
    sent.catch(this.context.fail);
    this.#waiting.push(sent);
  }
}
