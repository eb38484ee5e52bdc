import type { SpeechRecognitionClass } from "../../src/web-speech/index.ts";
import { expect, test } from "../support/browser.ts";
import { spoken, wordsOf } from "../support/dictating.ts";
import { startStaticHost } from "../support/static-host.ts";
import { INSTALLED, PROJECT, startInstalledServer } from "./project.ts";

type Recognition = InstanceType<SpeechRecognitionClass>;

declare const webkitSpeechRecognition: SpeechRecognitionClass;
/** Starts a recognition, does `then` with it, and resolves at `end` with all that it has told. */
declare function listen(
  attributes: Partial<Recognition>,
  then?: (recognition: Recognition) => void,
): Promise<{ events: string[]; finals: string[] }>;

const SENTENCE = "Please close the window.";
const LISTEN = `globalThis.listen = (attributes, then) => new Promise((resolve) => {
  const recognition = Object.assign(new webkitSpeechRecognition(), attributes);
  const told = { events: [], finals: [] };
  const types = "start audiostart soundstart speechstart result nomatch speechend soundend audioend error end";
  for (const type of types.split(" ")) {
    recognition["on" + type] = (event) => {
      const result = event.results?.item(event.resultIndex);
      const name = event.error ?? (result ? (result.isFinal ? "final" : "interim") : type);
      if (name !== told.events.at(-1)) told.events.push(name);
      if (result?.isFinal) told.finals.push(result[0].transcript);
      if (type === "end") resolve(told);
    };
  }
  recognition.start();
  then?.(recognition);
})`;

test("from a CDN, SpeechRecognition follows the Web Speech API, on a server and on the device", async ({
  launch,
  own,
}) => {
  const site = await own(startStaticHost(PROJECT));
  const cdn = await own(startStaticHost(`${INSTALLED}/dist/client`));
  cdn.send = (_path, bytes, _request, response) =>
    response.setHeader("access-control-allow-origin", "*").end(bytes);
  const server = await own(startInstalledServer(site.url));
  const page = await launch({ microphone: await spoken(SENTENCE) });
  await page.goto(`${site.url}examples/plain-page/index.html?backend=wasm`);
  await page.evaluate(`(async () => {
    const { RivuletClient } = await import("${cdn.url}index.js");
    const { installSpeechRecognition } = await import("${cdn.url}web-speech.js");
    installSpeechRecognition(new RivuletClient({ server: "${server.webUrl}", backend: "server" }));
    ${LISTEN};
  })()`);

  await test.step("one utterance gives each event in order, and ends by itself", async () => {
    expect(await page.evaluate(() => listen({ interimResults: true }))).toEqual({
      events: [
        ...["start", "audiostart", "soundstart", "speechstart", "interim", "final"],
        ...["speechend", "soundend", "audioend", "end"],
      ],
      finals: [wordsOf(SENTENCE)],
    });
  });

  await test.step("stop still gives the result, and abort does not", async () => {
    const endAtFirstWords = (how: "stop" | "abort") =>
      page.evaluate(
        (method) =>
          listen({ continuous: true }, (recognition) =>
            recognition.addEventListener("speechstart", () => recognition[method]()),
          ),
        how,
      );
    expect((await endAtFirstWords("stop")).finals).toEqual([expect.stringMatching(/^\w/)]);
    const aborted = await endAtFirstWords("abort");
    expect(aborted.finals).toEqual([]);
    expect(aborted.events.slice(-2)).toEqual(["audioend", "end"]);
  });

  await test.step("misuse and refusals have the API's errors", async () => {
    const thrown = await page.evaluate(async () => {
      const nameOf = (act: () => unknown) =>
        new Promise((resolve) => resolve(act())).catch((error) => error.name);
      const [video] = document.createElement("canvas").captureStream().getTracks();
      const running = new webkitSpeechRecognition();
      running.start();
      const names = [
        await nameOf(() => running.start()),
        await nameOf(() => new webkitSpeechRecognition().start(video)),
        await nameOf(() => webkitSpeechRecognition.available({ langs: ["en_US"] })),
      ];
      running.abort();
      return names;
    });
    expect(thrown).toEqual(["InvalidStateError", "InvalidStateError", "SyntaxError"]);
    const klingon = await page.evaluate(() => listen({ lang: "tlh" }));
    expect(klingon.events).toEqual(["language-not-supported", "end"]);
  });

  await test.step("with the server gone, only processLocally still works", async () => {
    const local = { langs: ["en-US"], processLocally: true };
    const available = () =>
      page.evaluate((asked) => webkitSpeechRecognition.available(asked), local);
    expect(await available()).toBe("downloadable");
    expect(await page.evaluate((asked) => webkitSpeechRecognition.install(asked), local)).toBe(
      true,
    );
    await server.stop();
    expect(await available()).toBe("available");
    const [here, there] = await page.evaluate(() =>
      Promise.all([listen({ processLocally: true }), listen({})]),
    );
    expect(here.finals).toEqual([wordsOf(SENTENCE)]);
    expect(there.events.slice(-2)).toEqual(["network", "end"]);
  });

  await test.step("a refused microphone is not-allowed", async () => {
    await page.evaluate(() => {
      navigator.mediaDevices.getUserMedia = () =>
        Promise.reject(new DOMException("", "NotAllowedError"));
    });
    expect((await page.evaluate(() => listen({}))).events).toEqual(["not-allowed", "end"]);
  });
});
