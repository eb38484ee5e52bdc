// Preloaded into a server, this makes SIGUSR2 throw an uncaught error in its first worker thread.
const { BroadcastChannel, isMainThread, threadId } = require("node:worker_threads");

const channel = new BroadcastChannel("crash");
channel.unref();
if (isMainThread) process.on("SIGUSR2", () => channel.postMessage(null));
if (threadId === 1) {
  channel.onmessage = () => {
    throw new Error("a crash that quotes private words");
  };
}
