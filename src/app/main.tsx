import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import "./ui/tokens.css";
import "./ui/base.css";
import { App } from "./shell/app.tsx";
import { installServiceWorker } from "./shell/offline-app.ts";

const root = document.getElementById("root");
if (!root) throw new Error("index.html has no #root element.");
const show = () =>
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );

if (import.meta.env.PROD) installServiceWorker().then(show, show);
else show();
