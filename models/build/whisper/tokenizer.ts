import type { WhisperConfig } from "../../catalog/whisper-config.ts";
import { ModelFault, readJsonObject } from "../model-fault.ts";

type Ids = Record<string, number>;

export interface Tokenizer {
  /** The bytes of each text token, by its id. */
  readonly texts: readonly Uint8Array[];
  readonly specialTokens: WhisperConfig["specialTokens"];
  readonly languageTokens: Ids;
}

/** How subtitles mark a sound. */
const ANNOTATION = /^ ?[[\](){}<>*#♪♫「」『』]+$/u;

/** Byte-level BPE writes a byte that is not printable as the next free code point from U+0100. */
const UNPRINTABLE = Array.from({ length: 256 }, (_, byte) => byte).filter(
  (byte) => byte <= 32 || (byte >= 127 && byte <= 160) || byte === 173,
);

/** Reads `tokenizer.json`, or else the older pair of `vocab.json` and `added_tokens.json`. */
export async function readTokenizer(sources: Readonly<Record<string, string>>): Promise<Tokenizer> {
  const ids = await readIds(sources);
  const special = (...names: string[]) => {
    const id = names.map((name) => ids[`<|${name}|>`]).find(Number.isInteger);
    if (id !== undefined) return id;
    throw new ModelFault(`The tokenizer has no <|${names[0]}|>, so it is not Whisper's.`);
  };
  const specialTokens = {
    endOfText: special("endoftext"),
    startOfTranscript: special("startoftranscript"),
    transcribe: special("transcribe"),
    noSpeech: special("nospeech", "nocaptions"),
    noTimestamps: special("notimestamps"),
  };
  const tokens = new Map(Object.entries(ids).map(([token, id]) => [id, token]));
  if (specialTokens.endOfText >= tokens.size) throw new ModelFault("The tokenizer lacks tokens.");
  const texts = Array.from({ length: specialTokens.endOfText }, (_, id) =>
    Uint8Array.from(tokens.get(id) ?? "", (character) => {
      const code = character.charCodeAt(0);
      return code < 256 ? code : UNPRINTABLE[code - 256];
    }),
  );
  const languages = Object.entries(ids).filter(([token]) => /^<\|[a-z]{2,3}\|>$/.test(token));
  const languageTokens = Object.fromEntries(languages.map(([mark, id]) => [mark.slice(2, -2), id]));
  return { texts, specialTokens, languageTokens };
}

async function readIds(sources: Readonly<Record<string, string>>): Promise<Partial<Ids> & Ids> {
  const read = <T>(name: string) => readJsonObject<T>(sources[name], name);
  if (!sources["tokenizer.json"]) {
    return { ...(await read<Ids>("vocab.json")), ...(await read<Ids>("added_tokens.json")) } as Ids;
  }
  const { model, added_tokens: added } = await read<{
    model: { vocab: Ids };
    added_tokens: { content: string; id: number }[];
  }>("tokenizer.json");
  const pairs = Array.isArray(added) ? added.map((token) => [token?.content, token?.id]) : [];
  return { ...model?.vocab, ...Object.fromEntries(pairs) };
}

/** For a checkpoint that lists no tokens to suppress, as most fine-tunes do not. */
export function annotationTokens({ texts }: Tokenizer): number[] {
  const utf8 = new TextDecoder();
  return [...texts.keys()].filter((id) => ANNOTATION.test(utf8.decode(texts[id])));
}

/** Each token as a length byte and its bytes, in the order of the ids: a sixth of the JSON's size. */
export function packVocabulary({ texts }: Tokenizer): Uint8Array {
  return Uint8Array.from(texts.flatMap((bytes) => [bytes.length, ...bytes]));
}
