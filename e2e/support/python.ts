export { ffmpegPath } from "../../scripts/setup/programs.ts";
export { pythonEnvironment } from "../../scripts/setup/python.ts";
