import { useEffect, useRef } from "react";
import { useDownloadGate } from "../downloads/use-download-gate.ts";
import { useObservable } from "../engine/use-backend.ts";
import { Page } from "../ui/page.tsx";
import { changeDraft, type Draft, voiceDraft } from "./draft.ts";
import { EXAMPLES } from "./examples.ts";
import { pronunciations } from "./pronunciations.ts";
import { DictionaryPanel } from "./reading/dictionary-panel.tsx";
import { scriptFault } from "./script.ts";
import { ScriptPanel } from "./script-panel.tsx";
import { planTake } from "./take-plan.ts";
import type { Take } from "./takes/take.ts";
import { playhead, startTake } from "./takes/take-list.ts";
import { TakePanel } from "./takes/take-panel.tsx";
import { TakeTable } from "./takes/take-table.tsx";
import { useVoices } from "./use-voices.ts";
import { VoiceGallery } from "./voice-gallery.tsx";
import type { Voice } from "./voice-list.ts";
import "./voices.css";

export function VoicesPage() {
  const gate = useDownloadGate();
  const listing = useVoices();
  const draft = useObservable(voiceDraft);
  const take = useObservable(playhead.take);
  const voices = listing.kind === "ready" ? listing.voices : [];
  const voice = voices.find(({ name }) => name === draft.voiceName) ?? voices.at(0);
  const takeArea = useRef<HTMLDivElement>(null);
  const isSpeakable = draft.text.trim() !== "" && !scriptFault(draft.text);

  // Another page may use the microphone, so nothing sounds or runs on behind it.
  useEffect(
    () => () => {
      playhead.pause();
      playhead.take.get()?.stop();
    },
    [],
  );

  // On a narrow screen, the gallery's buttons are far below the question.
  const isAsking = useObservable(gate.wait)?.kind === "asking";
  useEffect(() => {
    if (isAsking) takeArea.current?.scrollIntoView({ block: "nearest" });
  }, [isAsking]);

  function speak(what: Draft, speaker: Voice) {
    startTake(planTake(what, speaker, pronunciations.get()), gate);
  }

  function hear(speaker: Voice) {
    changeDraft({ voiceName: speaker.name });
    speak(isSpeakable ? draft : { ...draft, text: EXAMPLES[0].text }, speaker);
  }

  function retake({ plan }: Take) {
    // The control that asked for it goes with the old take, and would drop the keyboard's place.
    takeArea.current?.focus({ preventScroll: true });
    speak(plan.draft, plan.voice);
  }

  return (
    <Page
      title="Voices"
      description="Hear a line in any voice, see how it was read, and fix what came out wrong."
    >
      <div className="voices-layout">
        <div className="stack">
          <ScriptPanel
            draft={draft}
            voice={voice}
            canSpeak={isSpeakable && voice !== undefined}
            onSpeak={() => isSpeakable && voice && speak(draft, voice)}
          />
          {take ? (
            <div ref={takeArea} tabIndex={-1}>
              <TakePanel key={take.number} take={take} gate={gate} onRetake={() => retake(take)} />
            </div>
          ) : (
            <p className="no-take muted">
              Press Speak. The waveform, each word's phonemes and the downloads appear here.
            </p>
          )}
          <TakeTable />
        </div>
        <div className="stack">
          <VoiceGallery listing={listing} chosen={voice} onHear={hear} />
          <DictionaryPanel takesLetters={!voice || voice.details !== undefined} />
        </div>
      </div>
    </Page>
  );
}
