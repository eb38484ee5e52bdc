import { createClient } from "@connectrpc/connect";
import { type Command, InvalidArgumentError, Option } from "commander";
import { findModel } from "../../../../models/catalog/catalog.ts";
import { modelsAtBest } from "../../../../models/catalog/quality.ts";
import { isRecogniser } from "../../../../models/catalog/recogniser-entry.ts";
import { DEFAULT_ASR_MODEL } from "../../../../models/catalog/recognition.ts";
import { AudioError, DecoderStopped } from "../../../audio/audio-error.ts";
import { RivaSpeechRecognition } from "../../../gen/riva/proto/riva_asr_pb.ts";
import { hasLanguage, namesOfLanguages } from "../../../text/languages/languages.ts";
import { MAX_SPEAKERS } from "../../../text/turns.ts";
import { prepareModels } from "../../models/prepare-models.ts";
import { STANDARD_INPUT } from "../../recordings/open-recording.ts";
import { CommandError, EXIT_CODES } from "../command-error.ts";
import { addEngineFlags, type EngineFlags, vadModelFlag } from "../engine-flags.ts";
import { wholeNumber } from "../flag-values.ts";
import { localServices, storeWithProgress } from "../local-services.ts";
import {
  finalModelFlag,
  isSource,
  MODEL_FORMS,
  type NamedModel,
  namedRecogniser,
  qualityFlag,
  speakerModelFlag,
} from "../model-flags.ts";
import { openRecognition, openSpeakerModel } from "../open-models.ts";
import { toFolder, toStandardOutput } from "../transcribe/destinations.ts";
import { type FileFlags, transcribeFile } from "../transcribe/transcribe-file.ts";
import { TRANSCRIPT_FORMATS } from "../transcribe/transcript-formats.ts";

const speakerCount = wholeNumber(1, MAX_SPEAKERS);

type Flags = EngineFlags &
  FileFlags & {
    readonly outputDir?: string;
    readonly finalModel?: NamedModel;
    readonly speakerModel?: string;
  };

const READ_FAULTS: Record<string, string> = {
  ENOENT: "There is no such file.",
  EISDIR: "It is a folder. Name the files in it.",
  EACCES: "Permission is denied.",
};

export function define(command: Command): void {
  const addTo = (text: string, earlier: string[] = []) => [...earlier, text];
  command
    .argument("<files...>", `audio or video files, or ${STANDARD_INPUT} for standard input`)
    .addOption(
      new Option("-f, --format <name>", "how the transcript is written")
        .choices(Object.keys(TRANSCRIPT_FORMATS))
        .default("text"),
    )
    .option("--output-dir <folder>", "write a file for each recording, and print nothing")
    .option("--model <model>", `the recognition model: ${MODEL_FORMS}`, DEFAULT_ASR_MODEL)
    .addOption(finalModelFlag())
    .addOption(qualityFlag("careful"))
    .option("--language <tag>", "a BCP-47 tag, or multi to detect the language", "en-US")
    .option("--expect <tag>", "with multi, a language that is likely; may be repeated", addTo)
    .option("--phrase <text>", "a name or term to listen for; may be repeated", addTo)
    .option("--boost <number>", "how strongly; 0 to 20 is the useful range", finiteNumber, 10)
    .option("--verbatim", "write numbers as words")
    .option("--no-punctuation", "write lower case without punctuation")
    .option("--mask-profanity", "keep only the first letter of a swear word")
    .addOption(
      new Option(
        "--commands",
        'follow spoken commands, such as "comma" and "scratch that"',
      ).conflicts(["speakers", "maxSpeakers", "speakerCount"]),
    )
    .option("--speakers", "say who spoke")
    .option("--max-speakers <count>", "the same, where at most so many speak", speakerCount)
    .option("--speaker-count <count>", "the same, where you know how many speak", speakerCount)
    .addOption(speakerModelFlag())
    .option(
      "--track <number>",
      "only this sound track (default: the first with speech)",
      wholeNumber(1, 999),
    )
    .option("--channel <number>", "only this channel (default: all, mixed)", wholeNumber(1, 8))
    .addOption(
      new Option("--encoding <name>", "for mono samples with no header").choices([
        "pcm",
        "mulaw",
        "alaw",
      ]),
    )
    .option("--sample-rate <hertz>", "for samples with no header", wholeNumber(8_000, 96_000))
    .option("-q, --quiet", "show no progress")
    .addOption(vadModelFlag());
  addEngineFlags(command).action(transcribe);
}

/** A file that cannot be read is reported, and the others go on. */
async function transcribe(files: string[], flags: Flags): Promise<void> {
  const { format, outputDir } = flags;
  if (flags.commands && !hasLanguage("commands", flags.language))
    throw new CommandError(
      `Spoken commands are in ${namesOfLanguages("commands")}, and --language is ${flags.language}. Leave one flag out.`,
    );
  if (flags.commands && TRANSCRIPT_FORMATS[format].needsSpeakers)
    throw new CommandError(
      `--format ${format} has no text for --commands to edit. Leave one flag out.`,
    );
  const writers = outputDir ? toFolder(files, format, outputDir) : toStandardOutput(files, format);
  // A file has only final results. Other names, such as Riva's, are the service's to look up.
  const named =
    flags.finalModel ?? (isSource(flags.model) ? namedRecogniser(flags.model) : undefined);
  const opened = named
    ? (await openRecognition({ model: named, cache: flags.cache })).settings
    : undefined;
  const hasCount = (flags.speakerCount ?? flags.maxSpeakers) !== undefined;
  const speakers = flags.speakers || hasCount || TRANSCRIPT_FORMATS[format].needsSpeakers;
  const speakerModel = speakers ? await openSpeakerModel(flags) : undefined;
  const store = storeWithProgress(flags);
  const recogniser = findModel(opened?.defaultAsrModel ?? flags.model);
  // A model that was named for finals is the strong one.
  const finalModel = flags.finalModel && opened?.defaultAsrModel;
  const needed =
    recogniser && isRecogniser(recogniser) && flags.quality === "best"
      ? modelsAtBest(recogniser, flags.language, finalModel ? recogniser : undefined)
      : [recogniser ?? []].flat();
  await prepareModels(store, needed, flags.device);
  const services = localServices(
    flags,
    { ...opened, finalAsrModel: finalModel, speakerModel },
    store,
  );
  const client = createClient(RivaSpeechRecognition, services);
  const fileFlags = { ...flags, speakers, model: opened?.defaultAsrModel ?? flags.model };
  for (const [index, file] of files.entries()) {
    await transcribeFile(client, file, fileFlags, writers[index]).catch((error) => {
      const isStopped = error instanceof DecoderStopped;
      const cause =
        error instanceof AudioError || isStopped ? inFlagTerms(error) : READ_FAULTS[error.code];
      if (!cause) throw error;
      process.stderr.write(`rivulet: ${file}: ${cause}\n`);
      process.exitCode = isStopped ? EXIT_CODES.failed : EXIT_CODES.usage;
    });
  }
}

function inFlagTerms({ message }: Error): string {
  return message
    .replace("sample_rate_hertz is 0, and the", "The")
    .replace("Send its rate", "Add --sample-rate")
    .replace(/ Send .* to use the header\./, " Leave the flag out to use the header.")
    .replace("sample_rate_hertz", "--sample-rate")
    .replace(/\bencoding\b/, "--encoding");
}

function finiteNumber(text: string): number {
  if (Number.isFinite(Number(text)) && text.trim() !== "") return Number(text);
  throw new InvalidArgumentError("Give a number.");
}
