import { Code, ConnectError } from "@connectrpc/connect";
import { PrecedingSpeech } from "../../audio/preceding-speech.ts";
import { BYTES_PER_SAMPLE, type Recognised, shiftTimes } from "../recognition.ts";
import type { AudioLog } from "./audio-log.ts";
import type { Heard } from "./heard.ts";
import { PaceWatch } from "./pace-watch.ts";

/** One try at recognising the kept audio, on one backend. */
export interface Route {
  /** `preceding` is the end of the speech that is already settled, as context for `audio`. */
  recognise(
    audio: AsyncIterable<Uint8Array>,
    signal: AbortSignal,
    preceding: Uint8Array,
  ): AsyncIterable<Heard>;
  /** True once a new try would do better: the server is back, or the options have changed. */
  isOutdated(): boolean;
  /** The error with which to give up on this route if it falls behind. Unset to be patient. */
  readonly tooSlow?: Error;
  /** Resolves when it is time for the next try, and throws if none can succeed. */
  recover(error: unknown, madeProgress: boolean): Promise<void>;
}

export interface Listener {
  onInterim(text: string): void;
  /** Called once for each stretch of audio, in order, with no gap. Silence has no alternatives. */
  onSettled(stretch: Stretch): void;
}

export interface Stretch extends Recognised {
  readonly start: number;
  readonly end: number;
  readonly pcm: Uint8Array;
}

const LOOK_EVERY_MS = 500;
const OUTDATED = new Error("A better route is open.");

/**
 * Recognises the log to its end, whatever fails on the way. Audio leaves the log only with its
 * final, and every try starts from the first sample still there. That is the whole reason why no
 * word is lost or repeated.
 */
export async function recogniseWithFailover(
  log: AudioLog,
  nextRoute: () => Promise<Route>,
  listener: Listener,
  signal: AbortSignal,
): Promise<void> {
  const preceding = new PrecedingSpeech();
  while (!log.isClosed || log.start < log.end) {
    const route = await nextRoute();
    const start = log.start;
    try {
      await follow(route, log, preceding, listener, signal);
    } catch (error) {
      signal.throwIfAborted();
      if (error !== OUTDATED) await route.recover(error, log.start > start);
    }
  }
}

async function follow(
  route: Route,
  log: AudioLog,
  preceding: PrecedingSpeech,
  listener: Listener,
  signal: AbortSignal,
): Promise<void> {
  const attempt = new AbortController();
  const either = AbortSignal.any([signal, attempt.signal]);
  const origin = log.start;
  const pace = new PaceWatch();
  let sent = origin;
  let reached = origin;
  let hasSentAll = false;
  let isMidUtterance = false;

  async function* audio() {
    for await (const pcm of log.readFrom(origin, either)) {
      sent += pcm.length / BYTES_PER_SAMPLE;
      yield pcm;
    }
    hasSentAll = true;
  }
  const settle = (end: number, recognised: Recognised) => {
    const stretch = { ...recognised, start: log.start, end, pcm: log.take(end) };
    if (recognised.alternatives.length > 0) preceding.add(stretch.pcm);
    listener.onSettled(stretch);
  };
  const look = () => {
    if (!isMidUtterance && route.isOutdated()) attempt.abort(OUTDATED);
    if (route.tooSlow && pace.isTooSlow(reached, log)) attempt.abort(route.tooSlow);
  };

  const timer = setInterval(look, LOOK_EVERY_MS);
  try {
    for await (const heard of route.recognise(audio(), either, preceding.pcm)) {
      either.throwIfAborted();
      const position = Math.max(log.start, Math.min(sent, origin + heard.position));
      reached = Math.max(reached, position);
      isMidUtterance = heard.kind === "interim";
      if (heard.kind === "interim") listener.onInterim(heard.text);
      else {
        settle(position, shiftTimes(heard, origin));
        look();
      }
    }
    either.throwIfAborted();
    if (!hasSentAll) throw new ConnectError("the stream ended early", Code.Unavailable);
    settle(log.end, { alternatives: [] });
  } catch (error) {
    throw attempt.signal.aborted ? attempt.signal.reason : error;
  } finally {
    clearInterval(timer);
    attempt.abort();
  }
}
