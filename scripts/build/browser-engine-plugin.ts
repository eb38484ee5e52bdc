import { readdir, stat } from "node:fs/promises";
import { join, relative, resolve, sep } from "node:path";
import { build } from "esbuild";
import { defaultClientConditions, type Plugin } from "vite";
import { isForOtherLanguages, isLanguageFile, languageFileName } from "./language-files.ts";

/** Larger files of the engine are not worth fetching for a user who has only a server. */
const ESSENTIAL_BYTES = 600_000;
const FOR_VOICES = /^(?:phonemizer|homographs|any-ascii)-/;

/** Sets Vite up for onnxruntime-web, and writes the service worker beside the built app. */
export function browserEngine(): Plugin {
  let root = "";
  let outDir = "";
  return {
    name: "rivulet:browser-engine",
    config: () => ({
      // ONNX Runtime starts its threads from its loader script, which must stay a file of its own.
      resolve: { conditions: ["onnxruntime-web-use-extern-wasm", ...defaultClientConditions] },
      build: { rolldownOptions: { output: { assetFileNames, chunkFileNames } } },
      worker: { rolldownOptions: { output: { assetFileNames, chunkFileNames } } },
    }),
    configResolved(config) {
      root = config.root;
      outDir = resolve(root, config.build.outDir);
    },
    async writeBundle(_options, bundle) {
      const isPageScript = (path: string) => bundle[path]?.type === "chunk";
      await build({
        entryPoints: [join(root, "src/worker/service-worker.ts")],
        outfile: join(outDir, "sw.js"),
        bundle: true,
        minify: true,
        define: { APP_FILES: JSON.stringify(await sortFiles(outDir, isPageScript)) },
      });
    },
  };
}

/** Some static hosts serve `.mjs` with a type that browsers refuse to run. */
function assetFileNames({ names }: { names: string[] }): string {
  return `assets/[name]-[hash]${names[0]?.endsWith(".mjs") ? ".js" : "[extname]"}`;
}

function chunkFileNames({ facadeModuleId }: { facadeModuleId?: string | null }): string {
  return `assets/${languageFileName(facadeModuleId ?? "") ?? "[name]"}-[hash].js`;
}

async function sortFiles(outDir: string, isPageScript: (path: string) => boolean) {
  const files = {
    essential: [] as string[],
    large: [] as string[],
    forVoices: [] as string[],
    onUse: [] as string[],
    runtimes: [] as string[],
  };
  for (const entry of await readdir(outDir, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    const path = relative(outDir, file).replaceAll(sep, "/");
    if (!entry.isFile() || path === "sw.js" || /\.(map|gz|br)$/.test(path)) continue;
    if (/ort-wasm.*\.wasm$/.test(path)) files.runtimes.push(path);
    else if (isForOtherLanguages(entry.name)) files.onUse.push(path);
    else if (FOR_VOICES.test(entry.name)) files.forVoices.push(path);
    else if (isLanguageFile(entry.name)) files.large.push(path);
    else if (!isPageScript(path) && (await stat(file)).size > ESSENTIAL_BYTES)
      files.large.push(path);
    else files.essential.push(path === "index.html" ? "./" : path);
  }
  return files;
}
