import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";
import { RivaSpeechSynthesis } from "../../gen/riva/proto/riva_tts_pb.ts";
import { requestSnippets } from "./request-snippets.ts";

const AWKWARD = `It's "$HOME" \`id\` $(id) \${x} \\n \\ ! '' """ é 😀\n</script>\u2028`;

function synthesis(text: string) {
  return requestSnippets({
    method: RivaSpeechSynthesis.method.synthesizeOnline,
    request: { text, sampleRateHz: 8000 },
    serverUrl: "https://speech.example/riva/",
  });
}

test.skipIf(process.platform === "win32")("a real shell hands grpcurl the text unchanged", () => {
  const script = `grpcurl() { printf '%s\\0' "$@"; }\n${synthesis(AWKWARD).grpcurl}`;
  const argv = execFileSync("sh", { input: script, encoding: "utf8" }).split("\0");
  expect(JSON.parse(argv[argv.indexOf("-d") + 1])).toEqual({ text: AWKWARD, sample_rate_hz: 8000 });
  expect(argv.slice(-3, -1)).toEqual([
    "speech.example:50051",
    "nvidia.riva.tts.RivaSpeechSynthesis/SynthesizeOnline",
  ]);
});

test("the TypeScript literal evaluates to the text", () => {
  const check = (text: string) => {
    const literal = /Schema, (\{\n.*?\n\})\);\n/s.exec(synthesis(text).TypeScript)?.[1];
    expect(new Function(`return ${literal}`)().text).toBe(text);
  };
  fc.assert(fc.property(fc.string({ unit: "grapheme", minLength: 1 }), check), {
    examples: [[AWKWARD]],
  });
});

test("a unary call awaits one response", () => {
  const snippets = requestSnippets({
    method: RivaLanguageUnderstanding.method.classifyText,
    request: { text: ["a", "b"], model: { modelName: "m" } },
    serverUrl: "http://localhost:8080",
  });
  expect(snippets.TypeScript).toContain("const response = await client.classifyText(request);");
  expect(snippets.Python).toContain("channel.unary_unary(");
  expect(snippets.Python).toContain('"text": [\n        "a",\n        "b",\n    ],');
});
