const SUGGESTIONS = new Map([
  [
    "weather",
    [
      "Will it rain in Lisbon tomorrow at 5 pm?",
      "How windy is it in Wellington?",
      "What's the temperature on Friday in celsius?",
    ],
  ],
  ["navigation", ["Take me to the nearest pharmacy", "When will we get there?", "Stop navigation"]],
  [
    "assistant",
    [
      "Wake me up at seven thirty on Monday",
      "Play some jazz by Nina Simone",
      "Dim the kitchen lights",
    ],
  ],
  [
    "coffee",
    [
      "Can I get two large lattes with soy milk at 9:30 am?",
      "Save me a table for three on Friday for half an hour",
      "Never mind the cappuccino",
    ],
  ],
]);

/** Sentences to try. The detector gets one from each built-in domain. */
export function suggestionsFor(domain: string): readonly string[] {
  if (domain !== "") return SUGGESTIONS.get(domain) ?? [];
  return ["weather", "navigation", "assistant"].map((name) => suggestionsFor(name)[0]);
}
