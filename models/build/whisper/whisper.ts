import { readFile } from "node:fs/promises";
import type { WhisperConfig } from "../../catalog/whisper-config.ts";
import type { Recipe } from "../recipe.ts";
import { readSafetensors } from "../safetensors.ts";
import type { Checkpoint } from "./checkpoint.ts";
import { buildDecoder } from "./decoder.ts";
import { buildEncoder } from "./encoder.ts";

const readJson = async (path: string) => JSON.parse(await readFile(path, "utf8"));

export const buildWhisper: Recipe = async (sources, format) => {
  const published = await readJson(sources.config);
  const generation = await readJson(sources.generation);
  const checkpoint: Checkpoint = {
    weights: readSafetensors(sources.weights),
    silence: readSafetensors(sources.silence),
    layers: published.decoder_layers,
    heads: published.decoder_attention_heads,
    alignmentHeads: generation.alignment_heads,
  };
  const languages = Object.entries<number>(generation.lang_to_id);
  const config: WhisperConfig = {
    layers: checkpoint.layers,
    heads: checkpoint.heads,
    languageTokens: Object.fromEntries(languages.map(([mark, id]) => [mark.slice(2, -2), id])),
    nonSpeechTokens: generation.suppress_tokens,
  };
  return {
    "encoder.onnx": buildEncoder(checkpoint, format),
    "decoder.onnx": buildDecoder(checkpoint, format),
    "vocabulary.bin": packVocabulary((await readJson(sources.tokenizer)).model.vocab),
    "config.json": new TextEncoder().encode(JSON.stringify(config)),
  };
};

/** Each token as a length byte and its bytes, in the order of the ids: a sixth of the JSON's size. */
function packVocabulary(ids: Record<string, number>): Uint8Array {
  // Byte-level BPE writes a byte that is not printable as the next free code point from U+0100.
  const isPrintable = (byte: number) => (byte > 32 && byte < 127) || (byte > 160 && byte !== 173);
  const unprintable = Array.from({ length: 256 }, (_, byte) => byte).filter(
    (byte) => !isPrintable(byte),
  );
  const byteOf = (character: string) => {
    const code = character.charCodeAt(0);
    return code < 256 ? code : unprintable[code - 256];
  };
  const tokens = Object.keys(ids).sort((a, b) => ids[a] - ids[b]);
  return Uint8Array.from(tokens.flatMap((token) => [token.length, ...Array.from(token, byteOf)]));
}
