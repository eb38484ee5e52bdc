import { languageOf, WHISPER_LANGUAGES } from "../../models/catalog/languages.ts";
import type { RivuletClient } from "../client/index.ts";

export type AvailabilityStatus = "unavailable" | "downloadable" | "downloading" | "available";

export interface SpeechRecognitionOptions {
  /** BCP-47 tags. */
  readonly langs: readonly string[];
  readonly processLocally?: boolean;
}

export function knowsLanguage(tag: string): boolean {
  return WHISPER_LANGUAGES.includes(languageOf(tag) ?? "");
}

/** False for an empty list. Throws a `SyntaxError` for a malformed tag. */
function knowsAll(langs: readonly string[]): boolean {
  if (!langs) throw new TypeError("langs must be a list of BCP-47 tags.");
  try {
    Intl.getCanonicalLocales([...langs]);
  } catch {
    throw new DOMException(`Not all of ${langs.join(", ")} are BCP-47 tags.`, "SyntaxError");
  }
  return langs.length > 0 && langs.every(knowsLanguage);
}

/** The client for each value of `processLocally`, and whether its models are at hand. */
export class Availability {
  #onDevice?: RivuletClient;
  #installs = 0;

  constructor(private readonly client: RivuletClient) {}

  clientFor(processLocally: boolean): RivuletClient {
    if (!processLocally) return this.client;
    this.#onDevice ??= this.client.fork({ backend: "device" });
    return this.#onDevice;
  }

  async available({
    langs,
    processLocally = false,
  }: SpeechRecognitionOptions): Promise<AvailabilityStatus> {
    if (!knowsAll(langs)) return "unavailable";
    if (!processLocally) {
      await this.client.recheck();
      return this.client.status.get().backend.kind === "waiting" ? "unavailable" : "available";
    }
    const { listDictationModels } = await import("../client/management.ts");
    const models = await listDictationModels(this.clientFor(true)).catch(() => undefined);
    if (models?.isReady) return "available";
    if (this.#installs > 0) return "downloading";
    return models?.canFetch ? "downloadable" : "unavailable";
  }

  /** One model serves all the languages. */
  async install({ langs }: SpeechRecognitionOptions): Promise<boolean> {
    if (!knowsAll(langs)) return false;
    this.#installs++;
    try {
      const { listDictationModels, storeModels } = await import("../client/management.ts");
      const client = this.clientFor(true);
      await storeModels(client, (await listDictationModels(client)).ids);
      return true;
    } catch {
      return false;
    } finally {
      this.#installs--;
    }
  }
}
