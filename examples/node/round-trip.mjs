// Speaks a question into a WAV file, transcribes that, and finds its intent. No server runs.
// node round-trip.mjs [MODEL]
import { writeFile } from "node:fs/promises";
import {
  encodeWav,
  findIntent,
  openServices,
  SYNTHESIS_RATE_HZ,
  synthesise,
  transcribe,
} from "rivulet/node";

const services = await openServices({ model: process.argv[2] });

const chunks = [];
for await (const samples of synthesise(services, "Will it rain in London tomorrow?")) {
  chunks.push(...samples);
}
await writeFile("question.wav", encodeWav(Float32Array.from(chunks), SYNTHESIS_RATE_HZ));

const text = await transcribe(services, "question.wav");
const intent = await findIntent(services, text);
console.log(text);
console.log(intent?.label, intent?.slots.map((slot) => slot.text).join(", "));
