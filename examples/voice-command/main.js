import { DictationSession, findIntent, RivuletClient, speak } from "rivulet/client";

const query = new URLSearchParams(location.search);
const client = new RivuletClient({
  server: query.get("server") ?? "http://localhost:8080",
  backend: query.get("backend") ?? "auto",
});
const button = document.querySelector("button");
const heard = document.querySelector("#heard");
const answer = document.querySelector("#answer");

/** Resolves with the first sentence that is spoken. */
function listen() {
  return new Promise((resolve, reject) => {
    const dictation = new DictationSession(client, {
      onText({ text, settled }) {
        heard.textContent = text;
        if (settled) dictation.cancel().then(() => resolve(settled));
      },
      onProblem(problem) {
        if (problem) dictation.cancel().then(() => reject(new Error(problem.message)));
      },
    });
  });
}

/** Does what the intent asks for, and returns what to say. */
function act(intent) {
  const place = intent?.slots.find(({ label }) => label === "house_place");
  const lights = place ? `The ${place.text} lights` : "The lights";
  switch (intent?.label) {
    case "iot_hue_lightoff":
      document.documentElement.style.colorScheme = "dark";
      return `${lights} are off.`;
    case "iot_hue_lighton":
      document.documentElement.style.colorScheme = "light";
      return `${lights} are on.`;
    case "datetime_query":
      return `It is ${new Date().toLocaleTimeString("en-US", { timeStyle: "short" })}.`;
    default:
      return "I can switch the lights and tell the time.";
  }
}

button.onclick = async () => {
  button.disabled = true;
  try {
    const intent = await findIntent(client, await listen());
    answer.textContent = act(intent);
    await speak(client, answer.textContent);
  } catch (error) {
    answer.textContent = error.message;
  }
  button.disabled = false;
};
