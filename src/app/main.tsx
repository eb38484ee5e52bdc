import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import "./ui/tokens.css";
import "./ui/base.css";
import { installServiceWorker } from "../client/offline-app.ts";
import { App } from "./shell/app.tsx";

const root = document.getElementById("root");
if (!root) throw new Error("index.html has no #root element.");
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

// Where a browser blocks service workers, the app works all the same, though not offline.
if (import.meta.env.PROD) installServiceWorker().catch(() => {});
