import { spawnSync } from "node:child_process";
import { ffmpegPath } from "../../../scripts/setup/programs.ts";

/** The integrated loudness of 16-bit mono audio (ITU-R BS.1770), as FFmpeg measures it. */
export async function loudnessLufs(pcm: Uint8Array, rateHz: number): Promise<number> {
  const input = ["-f", "s16le", "-ar", String(rateHz), "-i", "-"];
  const { stderr } = spawnSync(
    await ffmpegPath(),
    ["-hide_banner", ...input, "-af", "ebur128=framelog=verbose", "-f", "null", "-"],
    { input: pcm, encoding: "utf8" },
  );
  const lufs = /Integrated loudness:\s+I:\s+(-?[\d.]+)/.exec(stderr)?.[1];
  if (lufs === undefined) throw new Error(`FFmpeg measured no loudness:\n${stderr}`);
  return Number(lufs);
}
