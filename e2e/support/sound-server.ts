import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { endProcess } from "../../scripts/server-process.ts";
import { debianProgram } from "../../scripts/setup/programs.ts";
import { FRAME_MS, frameLevels } from "../../src/audio/loudness.ts";
import { fromPcm16, toPcm16 } from "../../src/audio/pcm.ts";
import { RATE_HZ } from "./dictating.ts";

const AUDIBLE_DB = -50;

/**
 * A PulseAudio server of its own, with a speaker that is recorded and a microphone that says
 * `speech` over and over. Firefox and WebKit have no flag for a file as the microphone.
 */
export async function startSoundServer(folder: string, speech: Float32Array) {
  const socket = join(folder, "pulse.socket");
  const env = { ...process.env, HOME: folder, XDG_RUNTIME_DIR: folder, PULSE_SERVER: socket };
  const modules = [
    "module-null-sink sink_name=speaker",
    "module-null-sink sink_name=voice",
    "module-remap-source source_name=microphone master=voice.monitor",
    `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
  ];
  const flags = ["-n", "--exit-idle-time=-1", "--disable-shm", "--log-level=0"];
  const loads = modules.map((module) => `--load=${module}`);
  const server = spawn(debianProgram("pulseaudio"), [...flags, ...loads], { env, stdio: "ignore" });
  await expect.poll(() => existsSync(socket), "PulseAudio's socket").toBe(true);

  const format = ["--raw", "--format=s16le", `--rate=${RATE_HZ}`, "--channels=1"];
  const voice = spawn(debianProgram("pacat"), ["--device=voice", ...format], {
    env,
    stdio: ["pipe", "ignore", "inherit"],
  });
  const sayAgain = (error?: Error | null) => error || voice.stdin.write(toPcm16(speech), sayAgain);
  voice.stdin.on("error", () => {});
  sayAgain();

  const ear = spawn(
    debianProgram("pacat"),
    ["--record", "--device=speaker.monitor", "--latency-msec=200", ...format],
    {
      env,
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  const played: Buffer[] = [];
  ear.stdout.on("data", (chunk) => played.push(chunk));
  return {
    /** For how long the speaker has made sound. */
    playedMs() {
      const levels = frameLevels(fromPcm16(new Uint8Array(Buffer.concat(played))));
      return levels.filter((level) => level > AUDIBLE_DB).length * FRAME_MS;
    },
    env: { ...env, PULSE_SINK: "speaker", PULSE_SOURCE: "microphone" },
    stop: () => Promise.all([voice, ear, server].map((child) => endProcess(child, "SIGKILL"))),
  };
}
