type Phonemizer = typeof import("phonemizer");

let loading: Promise<Phonemizer> | undefined;

/** IPA for English text, with a space between words. espeak-ng drops the punctuation. */
export async function espeakPhonemes(text: string, accent: "en" | "en-us"): Promise<string> {
  loading ??= loadEspeak().catch((error) => {
    loading = undefined;
    throw error;
  });
  return (await (await loading).phonemize(text, accent)).join(" ");
}

/**
 * espeak-ng is GPL, so it stays a separate piece that loads on first use. In Node its Emscripten
 * shell adds process-wide handlers that rethrow every stray error, which would end the process
 * behind the back of the host's own handlers. They are taken off again.
 */
async function loadEspeak(): Promise<Phonemizer> {
  const events: NodeJS.EventEmitter | undefined = globalThis.process?.on && globalThis.process;
  const names = ["uncaughtException", "unhandledRejection"];
  const before = new Set(names.flatMap((name) => events?.listeners(name)));
  const phonemizer = await import("phonemizer");
  for (const name of names) {
    for (const listener of events?.listeners(name) ?? []) {
      const isItsOwn = !before.has(listener) && /throw \w+\s*;?\s*}$/.test(String(listener));
      if (isItsOwn) events?.off(name, listener as () => void);
    }
  }
  return phonemizer;
}
