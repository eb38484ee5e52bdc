// `npm run make-speech`: a speech set in one of Rivulet's own voices, for a clone that has no other.
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Command } from "commander";
import { speak } from "../../e2e/support/speech.ts";
import { encodeWav } from "../../src/audio/wav-writer.ts";
import { wholeNumber } from "../../src/server/cli/flag-values.ts";
import { readSentences } from "./synthesis/sentences.ts";

const RATE_HZ = 16_000;

const program = new Command("npm run make-speech --")
  .description("Writes synthesised sentences and their manifest.jsonl, for `npm run eval -- asr`.")
  .argument("<folder>")
  .option("--clips <count>", "how many sentences", wholeNumber(1), 12)
  .parse();
const [folder] = program.args;

await mkdir(folder, { recursive: true });
const rows: string[] = [];
for (const [index, text] of (await readSentences()).slice(0, program.opts().clips).entries()) {
  const samples = await speak(text, RATE_HZ);
  const name = `${index + 1}.wav`;
  await writeFile(join(folder, name), encodeWav(samples, RATE_HZ));
  rows.push(
    `${JSON.stringify({ audio_filepath: name, duration: samples.length / RATE_HZ, text })}\n`,
  );
}
await writeFile(join(folder, "manifest.jsonl"), rows.join(""));
console.log(`Wrote ${rows.length} clips to ${folder}.`);
