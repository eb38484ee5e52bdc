import { ObservableValue } from "../../../async/observable.ts";
import type { DictationSession } from "../../../client/index.ts";
import type { OpenDocument } from "../documents/open-document.ts";
import { silenceSpeaker } from "../listening/speaker.ts";
import { notify, reportAs } from "../notices.ts";

export type Dictation =
  | { readonly kind: "idle" }
  | { readonly kind: "starting"; readonly documentId: string; readonly session?: DictationSession }
  | {
      readonly kind: "listening" | "finishing";
      readonly documentId: string;
      readonly session: DictationSession;
    };

/** The latest run of the microphone. It outlives the page, so that its last words still arrive. */
export const dictation = new ObservableValue<Dictation>({ kind: "idle" });

export function isMicrophoneOn({ kind }: Dictation): boolean {
  return kind === "starting" || kind === "listening";
}

/** Call it when the user seems about to dictate, so that the press does not wait for the network. */
export function loadDictation() {
  return import("./dictation-run.ts");
}

export async function startDictation(document: OpenDocument): Promise<void> {
  if (isMicrophoneOn(dictation.get())) return;
  notify("dictation", undefined);
  // The microphone is deaf while the page makes sound, and would miss the first words.
  silenceSpeaker();
  let mine: Dictation = { kind: "starting", documentId: document.id };
  dictation.set(mine);
  const code = await loadDictation().catch(
    reportAs("dictation", "Dictation could not load. Check your connection, then reload."),
  );
  if (dictation.get() !== mine) return;
  if (!code) return dictation.set({ kind: "idle" });

  const session = code.runDictation(document, () => void session.stop());
  const follow = () => {
    if (dictation.get() !== mine) return;
    const { kind } = session.state.get();
    mine = kind === "ended" ? { kind: "idle" } : { kind, documentId: document.id, session };
    dictation.set(mine);
  };
  session.state.subscribe(follow);
  follow();
}

export function stopDictation(): void {
  const current = dictation.get();
  if (current.kind === "idle") return;
  if (current.session) void current.session.stop();
  else dictation.set({ kind: "idle" });
}
