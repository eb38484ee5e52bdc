import { expect, test } from "vitest";
import { CONVERSATION } from "../../../e2e/support/conversation.ts";
import { testTransport } from "../../../e2e/support/in-process.ts";
import { speakerModelEntry } from "../../../e2e/support/speaker-model/speaker-model.ts";
import { speak } from "../../../e2e/support/speech.ts";
import { toPcm16 } from "../../audio/pcm.ts";
import { toRecognitionConfig } from "../recognition/recognition-config.ts";
import { SegmentRecogniser } from "./segment-recogniser.ts";

test("a speaker keeps a tag from one call of a recording to the next", async () => {
  const transport = testTransport({ speakerModel: await speakerModelEntry() });
  const recogniser = new SegmentRecogniser(transport, transport);
  for (const { speaker, text } of CONVERSATION.slice(0, 3)) {
    const pcm = toPcm16(await speak(text, 16_000, speaker === 1 ? "ljspeech" : "john"));
    const results = await recogniser.recognise(toRecognitionConfig({}), { start: 0, pcm });
    const words = results.flatMap(({ alternatives }) => alternatives[0]?.words ?? []);
    expect(new Set(words.map((word) => word.speaker))).toEqual(new Set([speaker]));
  }
  expect(recogniser.speakersProblem).toBeUndefined();
});
