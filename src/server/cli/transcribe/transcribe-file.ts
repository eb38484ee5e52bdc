import { basename } from "node:path";
import type { Client } from "@connectrpc/connect";
import type { Quality } from "../../../../models/catalog/quality.ts";
import type { AudioEncoding } from "../../../audio/audio-format.ts";
import { TrackSearch } from "../../../audio/sound-tracks.ts";
import { recogniseRecording } from "../../../client/recognition/recognise-recording.ts";
import { toRecognitionConfig } from "../../../client/recognition/recognition-config.ts";
import type { RivaSpeechRecognition } from "../../../gen/riva/proto/riva_asr_pb.ts";
import { shortfallOfSpeakers } from "../../../text/turns.ts";
import { loadWritingRules, TranscriptWriter } from "../../../text/writer/transcript-writer.ts";
import { openRecording } from "../../recordings/open-recording.ts";
import { readMono } from "../../recordings/read-mono.ts";
import { CALL, segmentTexts } from "../../recordings/segment-texts.ts";
import { ProgressLine } from "../progress-line.ts";
import { dictatedLines } from "./dictated-lines.ts";
import { TRANSCRIPT_FORMATS, type Written } from "./transcript-formats.ts";

export interface FileFlags {
  readonly model: string;
  readonly quality: Quality;
  readonly language: string;
  readonly expect?: string[];
  readonly phrase?: string[];
  readonly boost: number;
  readonly verbatim?: boolean;
  readonly punctuation: boolean;
  readonly maskProfanity?: boolean;
  readonly speakers?: boolean;
  readonly maxSpeakers?: number;
  readonly speakerCount?: number;
  readonly commands?: boolean;
  readonly format: string;
  readonly channel?: number;
  readonly track?: number;
  readonly encoding?: AudioEncoding;
  readonly sampleRate?: number;
  readonly quiet?: boolean;
}

/** Writes one recording's transcript. What was heard before a fault is written all the same. */
export async function transcribeFile(
  client: Client<typeof RivaSpeechRecognition>,
  file: string,
  flags: FileFlags,
  write: (written: Written) => void,
): Promise<void> {
  const { commands, punctuation } = flags;
  if (commands) await loadWritingRules(flags.language);
  const textWriter = new TranscriptWriter(
    commands
      ? { commands, automaticPunctuation: punctuation, languageCode: flags.language }
      : undefined,
  );
  const recognition = textWriter.listenFor({
    model: flags.model,
    quality: flags.quality,
    verbatim: flags.verbatim,
    // The recogniser's marks tell commands from words.
    punctuation: commands || punctuation,
    speakers: flags.speakers,
    maxSpeakers: flags.maxSpeakers,
    speakerCount: flags.speakerCount,
    languageCode: flags.language,
    expectedLanguages: flags.expect,
    phrases: flags.phrase?.map((text) => ({ text, boost: flags.boost })),
    profanityFilter: flags.maskProfanity,
    wordTimes: true,
  });
  const config = toRecognitionConfig(recognition);
  const writer = TRANSCRIPT_FORMATS[flags.format].open(file, flags);
  const input = await openRecording(file);
  const declared = { encoding: flags.encoding, sampleRateHz: flags.sampleRate };
  const progress = flags.quiet ? undefined : new ProgressLine();
  const title = `Transcribing ${basename(file)}`;
  const otherLanguages = new Set<string>();
  const speakers = new Set<string>();
  const tracks = new TrackSearch(flags.track, input.file !== undefined);
  const tell = (notice: string) => {
    progress?.clear();
    console.error(`${file}: ${notice}`);
  };
  let hasResult = false;
  try {
    progress?.show(title, input.fractionRead(), "");
    const parts = tracks.run(
      (track, onTrack) => {
        const audio = readMono(input, { ...declared, track }, { channel: flags.channel, onTrack });
        return commands
          ? dictatedLines(
              recogniseRecording(client.recognize, audio, config, CALL),
              textWriter,
              tell,
            )
          : segmentTexts(client.recognize, audio, config);
      },
      ({ segments }) => segments.length > 0,
    );
    for await (const done of parts) {
      progress?.clear();
      for (const segment of done.segments) {
        const text = writer.add(segment);
        if (text) write(text);
        for (const { speaker } of segment.words) if (speaker) speakers.add(speaker);
        hasResult = true;
      }
      if (done.otherLanguage) otherLanguages.add(done.otherLanguage);
      progress?.show(title, input.fractionRead(), `${Math.round(done.doneMs / 60_000)} min done`);
    }
    hasResult = true;
    const shortfall = shortfallOfSpeakers(speakers.size, flags.speakerCount);
    if (shortfall) tell(shortfall);
  } finally {
    progress?.clear();
    await input.close();
    if (hasResult && tracks.notice) tell(`${tracks.notice} Choose another with --track.`);
    for (const tag of otherLanguages) {
      console.error(
        `${file} has speech that sounds like ${tag}. Pass --language ${tag}, or --language multi.`,
      );
    }
    if (hasResult) write(writer.end());
  }
}
