import type { SoundTrack } from "../../../client/index.ts";
import { shortfallOfSpeakers } from "../../../text/turns.ts";
import { showDocument, shownDocument } from "../documents/workspace.ts";
import { announce, notify } from "../notices.ts";
import { type Job, noticeSourceOf } from "./job.ts";

/** What a recording turned out to hold. */
export interface Findings {
  readonly documentId: string;
  hasWords: boolean;
  /** Those that were written as words. */
  commandCount: number;
  otherLanguage?: string;
  /** Where the file is cut off or corrupt. */
  damage?: string;
  /** The tags that its words have. */
  readonly speakers: Set<number>;
  speakersProblem?: string;
  soundTrack?: SoundTrack;
}

/** Puts the same file into the queue once more. */
export type TranscribeAgain = (isDictation: boolean, track?: number) => void;

/** One may be chance, as in "the Edo period". */
const COMMANDS_OF_A_DICTATION = 2;

export async function reportFindings(
  job: Job,
  findings: Findings,
  again: TranscribeAgain,
): Promise<void> {
  const { documentId, hasWords, commandCount, otherLanguage, damage, speakersProblem } = findings;
  const name = `“${job.file.name}”`;
  const isShown = shownDocument.get()?.id === documentId;
  const source = noticeSourceOf(job);
  if (findings.soundTrack && (hasWords || job.track)) offerTracks(job, findings.soundTrack, again);
  if (!hasWords) {
    return notify(source, { tone: "warning", message: `No speech was found in ${name}.` });
  }
  announce(`${name} is transcribed.`);
  // The cause is the same for every file of a queue, so it is said once.
  notify(
    "speaker model",
    speakersProblem === undefined
      ? undefined
      : {
          tone: "warning",
          message: `${name} is transcribed, but not all of its speakers could be told apart. ${speakersProblem}`,
        },
  );
  if (speakersProblem === undefined) reportShortfall(job, findings.speakers.size);

  /** Leads to the document, unless that is on the screen. */
  const openAction = (from: string) => {
    const run = () => {
      notify(from, undefined);
      void showDocument(documentId);
    };
    return isShown ? undefined : { label: "Open", run };
  };
  if (damage) {
    const message = `${name} is damaged. What could be heard is transcribed. ${damage}`;
    notify(source, { tone: "warning", message, action: openAction(source) });
  } else if (commandCount >= COMMANDS_OF_A_DICTATION && !otherLanguage) {
    notify(source, {
      tone: "info",
      message: `${name} seems to have spoken punctuation, which was written as words.`,
      action: {
        label: "Transcribe it as dictation",
        run: () => again(true),
      },
    });
  } else if (!isShown) {
    // Of a long queue's good news, only the latest stands.
    const message = `${name} is transcribed.`;
    notify("queue", { tone: "success", message, action: openAction("queue") });
  }
  if (otherLanguage) {
    const { offerLanguage } = await import("../live/language-offer.ts");
    offerLanguage(otherLanguage, async () => again(job.isDictation));
  }
}

function reportShortfall({ file, speakerCount }: Job, found: number): void {
  const shortfall = shortfallOfSpeakers(found, speakerCount);
  const message = `“${file.name}” is transcribed. ${shortfall} To give a turn to somebody else, select it and change its speaker.`;
  notify(`speakers of ${file.name}`, shortfall ? { tone: "warning", message } : undefined);
}

function offerTracks(job: Job, { number, count }: SoundTrack, again: TranscribeAgain): void {
  if (count === 1) return;
  const source = `sound tracks of ${job.file.name}`;
  const others = Array.from({ length: count }, (_, i) => i + 1).filter((each) => each !== number);
  notify(source, {
    tone: "info",
    message:
      `“${job.file.name}” has ${count} sound tracks, and track ${number} was transcribed. ` +
      "The player can only play the file's default track.",
    action: others.map((track) => ({
      label: `Transcribe track ${track}`,
      run() {
        notify(source, undefined);
        again(job.isDictation, track);
      },
    })),
  });
}
