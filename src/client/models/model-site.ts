import type { ModelEntry } from "../../../models/catalog/model-entry.ts";
import { ObservableValue } from "../../async/observable.ts";
import { resolveAddress } from "../server/server-fetch.ts";

/** Where this device gets its models: a Rivulet server, or a host with an exported site. */
export class ModelSite {
  /** The operator's own models, as the site or this device last listed them. */
  readonly customModels = new ObservableValue<readonly ModelEntry[]>([]);

  constructor(
    private readonly modelsUrl: string | URL | undefined,
    private readonly server: () => string,
  ) {}

  /** Ends in a slash. Throws where neither option gives an address. */
  get url(): URL {
    const { modelsUrl } = this;
    if (modelsUrl) return asFolder(new URL(modelsUrl, globalThis.location?.href));
    if (this.server()) return new URL("models/", asFolder(resolveAddress(this.server())));
    throw new Error("This device has nowhere to get models from. Give `server` or `modelsUrl`.");
  }

  learn(models: readonly ModelEntry[]): void {
    const known = new Map(this.customModels.get().map((entry) => [entry.id, entry]));
    const isKnown = ({ id, fingerprint }: ModelEntry) =>
      known.has(id) && known.get(id)?.fingerprint === fingerprint;
    if (models.every(isKnown)) return;
    for (const entry of models) known.set(entry.id, entry);
    this.customModels.set([...known.values()]);
  }
}

const asFolder = (url: URL) => new URL(url.pathname.replace(/\/?$/, "/"), url);
