import { useState } from "react";
import { createRoot } from "react-dom/client";
import SpeechRecognition, { useSpeechRecognition } from "react-speech-recognition";
import { RivuletClient } from "rivulet/client";
import { createSpeechRecognition } from "rivulet/web-speech";

const server = new URLSearchParams(location.search).get("server") ?? "http://localhost:8080";
const client = new RivuletClient({ server, backend: "server" });
// All that follows this line is written for the browser's own recogniser.
SpeechRecognition.applyPolyfill(createSpeechRecognition(client));

function App() {
  const [closed, setClosed] = useState("nothing");
  const commands = [{ command: "(please) close the *", callback: (thing) => setClosed(thing) }];
  const { transcript, listening } = useSpeechRecognition({ commands });
  const start = () => SpeechRecognition.startListening({ continuous: true });
  return (
    <main>
      <button type="button" onClick={listening ? SpeechRecognition.stopListening : start}>
        {listening ? "Stop dictation" : "Start dictation"}
      </button>
      <p>Say “Please close the window”. Closed: {closed}.</p>
      <output>{transcript}</output>
    </main>
  );
}

createRoot(document.getElementById("root")).render(<App />);
