import { createClient } from "@connectrpc/connect";
import { Command } from "commander";
import { fullName, VOICES } from "../../models/catalog/voices.ts";
import { TARGET_LUFS } from "../../src/engine/tts/leveller.ts";
import { RivaSpeechSynthesis } from "../../src/gen/riva/proto/riva_tts_pb.ts";
import { addEngineFlags, type EngineFlags } from "../../src/server/cli/engine-flags.ts";
import { localServices } from "../../src/server/cli/local-services.ts";
import { loudnessLufs } from "./synthesis/loudness.ts";

const TEXT =
  "Your parcel has left the depot, and should reach you by noon. Would you like to choose another day?";

export const voiceLoudnessEvaluation = addEngineFlags(new Command("voice-loudness"))
  .description("Measures how loud each voice is, and gives its value for the catalog.")
  .action(async (flags: EngineFlags) => {
    const client = createClient(RivaSpeechSynthesis, localServices(flags));
    console.log("| Voice | LUFS | `loudnessLufs` |\n|---|---|---|");
    for (const voice of VOICES) {
      const { audio } = await client.synthesize({ text: TEXT, voiceName: fullName(voice) });
      const lufs = await loudnessLufs(audio, voice.sampleRateHz);
      const ownLufs = voice.loudnessLufs + lufs - TARGET_LUFS;
      console.log(`| ${fullName(voice)} | ${lufs.toFixed(1)} | ${ownLufs.toFixed(1)} |`);
    }
  });
