import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { RivuletClient } from "rivulet/client";
import { useDictation, useObservable, useSpeech, useTranscription } from "rivulet/react";

const server = new URLSearchParams(location.search).get("server") ?? "http://localhost:8080";
const client = new RivuletClient({ server, backend: "server" });

function Dictation() {
  const { settled, interim, isListening, problem, start, stop } = useDictation(client);
  const { speak, isSpeaking, error } = useSpeech(client);
  return (
    <section aria-label="Dictation">
      <button type="button" onClick={isListening ? stop : start}>
        {isListening ? "Stop dictation" : "Start dictation"}
      </button>
      <button
        type="button"
        disabled={!settled || isListening || isSpeaking}
        onClick={() => speak(settled)}
      >
        {isSpeaking ? "Reading…" : "Read it back"}
      </button>
      <p>
        <output>{settled}</output> <i>{interim}</i>
      </p>
      <p role="alert">{(problem ?? error)?.message}</p>
    </section>
  );
}

function Recording() {
  const { transcribe, text, error } = useTranscription(client);
  return (
    <section aria-label="Recording">
      <label>
        Transcribe a file{" "}
        <input
          type="file"
          onChange={({ target }) => target.files?.[0] && transcribe(target.files[0])}
        />
      </label>
      <p>
        <output>{text}</output>
      </p>
      <p role="alert">{error?.message}</p>
    </section>
  );
}

function App() {
  const { backend } = useObservable(client.status);
  return (
    <main>
      <p>Backend: {backend.kind}</p>
      <Dictation />
      <Recording />
    </main>
  );
}

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
