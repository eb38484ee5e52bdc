import { createClient } from "@connectrpc/connect";
import { expect, onTestFinished, test, vi } from "vitest";
import { RivaSpeechSynthesis } from "../../src/gen/riva/proto/riva_tts_pb.ts";
import { startupModels } from "../../src/server/operate/service-models.ts";
import { startServer } from "../support/server.ts";
import { metric, overGrpc } from "./calls.ts";

test("a voice agent that lists the voices has its default one loaded, and no other caller does", async () => {
  const server = await startServer(["--threads=1", "--preload", "kokoro"]);
  onTestFinished(() => server.stop());
  const client = createClient(RivaSpeechSynthesis, overGrpc(server));
  const loadedModels = () => metric(server, "rivulet_loaded_models");
  await client.getRivaSynthesisConfig({});
  const before = startupModels().length;
  await vi.waitFor(async () => expect(await loadedModels()).toBe(before), 30_000);
  await client.getRivaSynthesisConfig({}, { headers: { "user-agent": "grpc-python/1.76.0" } });
  await vi.waitFor(async () => expect(await loadedModels()).toBe(before + 1), 30_000);
});
