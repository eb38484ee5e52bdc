import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { pythonEnvironment } from "../support/python.ts";
import { startServer } from "../support/server.ts";

const SCRIPT = fileURLToPath(new URL("language.py", import.meta.url));

it("answers every language and translation call of NVIDIA's client", {
  timeout: 600_000,
}, async () => {
  const python = await pythonEnvironment("e2e/interop");
  const server = await startServer([], { env: { RIVULET_THREADS: "1" } });
  onTestFinished(() => server.stop());
  const { stdout } = await promisify(execFile)(python, [SCRIPT, server.grpcAddress]);
  expect(JSON.parse(stdout)).toEqual({
    intent: ["weather", "weather.humidity", "san francisco"],
    followUp: ["weather", "weather.humidity", "tomorrow"],
    domains: ["meteorology", "navigation"],
    slots: [["kraków", "weatherplace", 15, 20]],
    entities: [
      ["marie curie", "PER", 2, 12],
      ["paris", "LOC", 23, 27],
    ],
    punctuated: ["Do you live in London?", "It is late."],
    transformed: ["$25"],
    answer: "Ada Lind",
    models: expect.arrayContaining([
      "riva_ner",
      "riva_qa",
      "riva_intent_weather",
      "riva-punctuation-en-US",
    ]),
    translation: ["Das Haus ist wunderbar.", "de-DE"],
    pairs: { translate_en_de: ["de"], translate_en_fr: ["fr"], translate_en_ro: ["ro"] },
    unknownMethod: "UNIMPLEMENTED",
    unknownModel: ["INVALID_ARGUMENT", expect.stringContaining("not a Riva API model")],
  });
});
