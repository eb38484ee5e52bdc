import { constants } from "node:fs";
import { access, writeFile } from "node:fs/promises";
import { dirname, extname } from "node:path";
import { buffer } from "node:stream/consumers";
import { createClient } from "@connectrpc/connect";
import { type Command, Option } from "commander";
import { fullName, VOICES } from "../../../../models/catalog/voices.ts";
import { fromPcm16 } from "../../../audio/pcm.ts";
import { encodeWav } from "../../../audio/wav-writer.ts";
import { AudioEncoding } from "../../../gen/riva/proto/riva_audio_pb.ts";
import { RivaSpeechSynthesis } from "../../../gen/riva/proto/riva_tts_pb.ts";
import { chooseVoice } from "../../../services/tts/choose-voice.ts";
import { decodeText } from "../../../text/domains/decode-text.ts";
import { CommandError } from "../command-error.ts";
import { addEngineFlags, type EngineFlags } from "../engine-flags.ts";
import { wholeNumber } from "../flag-values.ts";
import { localServices } from "../local-services.ts";

const FORMATS = {
  wav: { encoding: AudioEncoding.LINEAR_PCM, extensions: [".wav"] },
  flac: { encoding: AudioEncoding.FLAC, extensions: [".flac"] },
  opus: { encoding: AudioEncoding.OGGOPUS, extensions: [".opus", ".ogg"] },
  pcm: { encoding: AudioEncoding.LINEAR_PCM, extensions: [".pcm", ".raw"] },
  mulaw: { encoding: AudioEncoding.MULAW, extensions: [".mulaw", ".ulaw", ".ul"] },
  alaw: { encoding: AudioEncoding.ALAW, extensions: [".alaw", ".al"] },
};
type Format = keyof typeof FORMATS;
const FORMAT_NAMES = Object.keys(FORMATS) as Format[];
/** G.711 has no header, and whatever reads it expects the telephone's rate. */
const TELEPHONE_RATE_HZ = 8_000;

interface SpeakFlags extends EngineFlags {
  readonly output?: string;
  readonly format?: Format;
  readonly voice?: string;
  readonly language?: string;
  readonly sampleRate?: number;
  readonly dictionary?: string;
  readonly listVoices?: boolean;
}

export function define(command: Command): void {
  command
    .argument("[text...]", "plain text or SSML, or - to read it from standard input")
    .option("-o, --output <file>", "where the audio goes, or - for standard output")
    .addOption(
      new Option("--format <name>", "(default: by the file's extension)").choices(FORMAT_NAMES),
    )
    .option("--voice <name>", "such as Piper.john or Kokoro.af_heart")
    .option("--language <code>", "en-US or en-GB, which picks the voice if none is named")
    .option("--sample-rate <hertz>", "(default: the voice's own)", wholeNumber(8_000, 48_000))
    .option("--dictionary <entries>", "a word, two spaces and its IPA, with commas between entries")
    .option("--list-voices", "print the voices and stop");
  addEngineFlags(command).action((words: string[], flags: SpeakFlags) =>
    flags.listVoices ? listVoices() : speak(words.join(" "), flags),
  );
}

function listVoices(): void {
  for (const voice of VOICES) {
    const { languageCode, gender, sampleRateHz } = voice;
    console.log(
      `${fullName(voice).padEnd(20)}${languageCode}  ${gender.padEnd(8)}${sampleRateHz} Hz`,
    );
  }
}

async function speak(text: string, flags: SpeakFlags): Promise<void> {
  const { output } = flags;
  if (!output) throw new CommandError("Name the audio file with -o, as in -o speech.wav.");
  const format = flags.format ?? formatOf(output);
  const voice = chooseVoice(flags.voice ?? "", flags.language ?? "");
  const isTelephone = format === "mulaw" || format === "alaw";
  const sampleRateHz = flags.sampleRate ?? (isTelephone ? TELEPHONE_RATE_HZ : voice.sampleRateHz);
  const cannotWrite = ({ code }: NodeJS.ErrnoException) => {
    throw new CommandError(`${output} cannot be written (${code}).`);
  };
  if (output !== "-") await access(dirname(output), constants.W_OK).catch(cannotWrite);
  const { audio } = await createClient(RivaSpeechSynthesis, localServices(flags)).synthesize({
    text: text === "-" ? decodeText(await buffer(process.stdin)).text : text,
    voiceName: fullName(voice),
    encoding: FORMATS[format].encoding,
    sampleRateHz,
    customDictionary: flags.dictionary,
  });
  const bytes = format === "wav" ? encodeWav(fromPcm16(audio), sampleRateHz) : audio;
  if (output === "-") process.stdout.write(bytes);
  else await writeFile(output, bytes).catch(cannotWrite);
}

function formatOf(path: string): Format {
  const extension = extname(path).toLowerCase() || ".wav";
  const format = FORMAT_NAMES.find((name) => FORMATS[name].extensions.includes(extension));
  if (format) return format;
  const choices = FORMAT_NAMES.join(", ");
  throw new CommandError(`Rivulet writes no ${extension} files. The formats are ${choices}.`);
}
