import { createClient } from "@connectrpc/connect";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";
import { RivaSpeechSynthesis } from "../../gen/riva/proto/riva_tts_pb.ts";
import type { ClientSettings } from "../backends/settings.ts";
import { type Capabilities, findCapabilities } from "./capabilities.ts";
import { probeServer, SILENCE_LIMIT_MS } from "./probe-server.ts";
import { createServerFetch } from "./server-fetch.ts";
import { transportOver } from "./server-transport.ts";

/** What one feature can expect of a server, in words for the user. */
export interface Finding {
  readonly feature: string;
  readonly verdict: string;
}

const LANGUAGES_SHOWN = 8;
const USE_DEVICE = "They can run on this device.";

/** Says what will work on a server, and how. Throws the `ServerFault` where nothing will. */
export async function describeServer(
  settings: Pick<ClientSettings, "server"> & Partial<Pick<ClientSettings, "token" | "metadata">>,
): Promise<Finding[]> {
  const send = createServerFetch(settings.server, settings);
  await probeServer(send);
  const transport = transportOver(send);
  const options = { timeoutMs: SILENCE_LIMIT_MS };
  const namesIn = (listing: Promise<{ modelConfig: { modelName: string }[] }>) =>
    listing.then(
      ({ modelConfig }) => modelConfig.map(({ modelName }) => modelName),
      () => [],
    );
  const [capabilities, voices, textModels] = await Promise.all([
    findCapabilities(transport),
    namesIn(createClient(RivaSpeechSynthesis, transport).getRivaSynthesisConfig({}, options)),
    namesIn(createClient(RivaLanguageUnderstanding, transport).getRivaNLPConfig({}, options)),
  ]);
  const hasIntents = textModels.some((name) => name.includes("intent"));
  return [
    ...describeRecognition(capabilities),
    { feature: "Voices", verdict: voices.length > 0 ? "Yes." : `None listed. ${USE_DEVICE}` },
    {
      feature: "Intents",
      verdict: hasIntents ? "Yes." : `None listed; Riva deprecated them in 2.15. ${USE_DEVICE}`,
    },
  ];
}

function describeRecognition({ models, hasBridge }: Capabilities): Finding[] {
  if (models.length === 0) {
    const verdict = "The server lists no models, so only a try will tell.";
    return [{ feature: "Dictation and recordings", verdict }];
  }
  const canStream = hasBridge && models.some(({ isStreaming }) => isStreaming);
  const hasOffline = models.some(({ isOffline }) => isOffline);
  const call = hasOffline ? "Recognize" : "StreamingRecognize";
  const languages = [...new Set(models.flatMap((model) => model.languages))];
  const unshown = languages.length - LANGUAGES_SHOWN;
  const shown = languages.slice(0, LANGUAGES_SHOWN).join(", ") || "Not listed";
  return [
    {
      feature: "Dictation",
      verdict: canStream ? "Yes, streaming." : `Yes, by repeated calls of ${call}.`,
    },
    { feature: "Recordings", verdict: `Yes, by ${call}.` },
    { feature: "Models", verdict: `${[...new Set(models.map(({ name }) => name))].join(", ")}.` },
    { feature: "Languages", verdict: unshown > 0 ? `${shown} and ${unshown} more.` : `${shown}.` },
  ];
}
