import { familyBuild } from "../../../../models/build/family-build.ts";
import { ModelFault, optionalJson } from "../../../../models/build/model-fault.ts";
import type { ModelFolder } from "../../../../models/build/model-folder.ts";
import { findModel } from "../../../../models/catalog/catalog.ts";
import type { RecogniserEntry } from "../../../../models/catalog/recogniser-entry.ts";
import { FAMILIES } from "../../../engine/asr/families.ts";
import { fingerprintOf } from "./fingerprint.ts";

const PICKLE = /\.(nemo|pt|pth|ckpt|pkl|pickle)$|^pytorch_model.*\.bin$/;
const OTHER_RUNTIME = /^model\.bin$|^ggml.*\.bin$|\.gguf$/;
const SUPPORTED = "Rivulet runs Whisper in Transformers' layout, and NeMo's ONNX exports.";

/** The catalog entry for a model that the operator has brought. Its files are only ever read. */
export async function customModel(folder: ModelFolder, cache: string): Promise<RecogniserEntry> {
  for (const family of Object.keys(FAMILIES)) {
    const inspection = await (await familyBuild(family)).inspect?.(folder);
    if (!inspection) continue;
    const { sources, bundled = {}, ...facts } = inspection;
    return {
      ...facts,
      id: customId(folder.name),
      title: folder.name,
      job: "recognition",
      family,
      licence: "Its own",
      fingerprint: await fingerprintOf(sources, cache),
      sources: Object.fromEntries([
        ...Object.entries(sources).map(([name, path]) => [name, { local: path }]),
        ...Object.entries(bundled).map(([name, path]) => [name, { bundled: path }]),
      ]),
    };
  }
  throw new ModelFault(await whyUnknown(folder));
}

/** The name by which requests select it. It is safe in a path and in an address. */
export function customId(name: string): string {
  const id = name
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("/", "--")
    .replace(/\p{M}/gu, "")
    .replace(/[^a-z\d._-]+/g, "-")
    .replace(/^[.-]+|[.-]+$/g, "");
  return id === "" || findModel(id) ? ["custom", id].filter(Boolean).join("-") : id;
}

async function whyUnknown(folder: ModelFolder): Promise<string> {
  const named = (pattern: RegExp) => folder.fileNames.find((name) => pattern.test(name));
  const { model_type: type } = await optionalJson<{ model_type: string }>(folder, "config.json");
  if (type) return `Its architecture is ${JSON.stringify(type).slice(0, 60)}. ${SUPPORTED}`;
  if (named(/^adapter_config\.json$/)) {
    return "It is only an adapter. Merge it into its model with PEFT's merge_and_unload, and save that.";
  }
  if (named(OTHER_RUNTIME)) {
    return `${named(OTHER_RUNTIME)} was converted for another program. ${SUPPORTED}`;
  }
  if (named(/\.safetensors$/)) {
    return named(/^config\.json$/) ? "config.json has no model_type." : "config.json is missing.";
  }
  if (named(PICKLE)) {
    return `${named(PICKLE)} holds a pickle, which could run code and so is never opened. Export the model as docs/own-models.md shows.`;
  }
  return `It has neither config.json with model.safetensors, nor an ONNX graph with vocab.txt. ${SUPPORTED}`;
}
