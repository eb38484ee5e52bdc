import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { browserEngine } from "./scripts/build/browser-engine-plugin.ts";

/** WebAssembly threads need a cross-origin isolated page. */
const ISOLATION_HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "credentialless",
};

export default defineConfig({
  // Relative addresses let any static host serve the app under a sub-path.
  base: "./",
  plugins: [react(), browserEngine()],
  build: {
    outDir: "dist/app",
    target: "es2023",
    // The content security policy allows no data: address for scripts or fonts.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: {
      // What a page does not use of the library's entry points stays out of it.
      treeshake: {
        moduleSideEffects: [{ test: /[\\/]src[\\/](client|react)[\\/]/, sideEffects: false }],
      },
    },
  },
  worker: { format: "es" },
  optimizeDeps: { exclude: ["onnxruntime-web"] },
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: ISOLATION_HEADERS },
});
