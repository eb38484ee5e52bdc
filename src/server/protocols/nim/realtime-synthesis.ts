import * as v from "valibot";
import { pastLimit } from "../../../services/status-errors.ts";
import { type EventSocket, newId, unknownEvent } from "../event-socket.ts";
import { readFields } from "../read-fields.ts";
import { renamed } from "../refusal.ts";
import type { Host } from "../route.ts";
import { checkedSynthesis, speak } from "../speak.ts";
import { encodingOf, greet, type SynthesisSession, synthesisSession } from "./sessions.ts";

const APPEND = v.object({ text: v.string() });
const FIELD_NAMES = {
  voice_name: "session.input_text_synthesis.voice_name",
  sample_rate_hz: "session.output_audio_params.sample_rate_hz",
};

/** NVIDIA NIM's realtime synthesis. Text gathers until a commit, which is one `SynthesizeOnline`. */
export async function nimSynthesis(socket: EventSocket, host: Host): Promise<never> {
  const id = newId("sess");
  const limit = host.settings.engine.limits.synthesisCharacters;
  let session = synthesisSession(id, {}, {});
  let gathered = "";

  async function speakGathered(isLast: boolean): Promise<void> {
    const [text, item] = [gathered, { item_id: newId("item"), content_index: 0 }];
    gathered = "";
    if (!isLast) await socket.send("input_text.committed", item);
    const chunks = text.trim() ? speak(requestOf(session, text, host), host, socket.signal) : [];
    for await (const chunk of chunks) {
      const audio = Buffer.from(chunk).toString("base64");
      await socket.send("conversation.item.speech.data", { ...item, audio });
    }
    await socket.send("conversation.item.speech.completed", { ...item, is_last_result: isLast });
  }

  await greet(socket);
  return socket.forEachEvent(async (event) => {
    switch (event.type) {
      case "synthesize_session.update": {
        const updated = synthesisSession(id, session, event.session);
        requestOf(updated, "", host);
        session = updated;
        return socket.send("synthesize_session.updated", { session });
      }
      case "input_text.append":
        gathered += readFields(APPEND, event).text;
        if (gathered.length <= limit) return;
        throw pastLimit(`text is past the limit of ${limit} characters. Commit it in parts.`);
      case "input_text.commit":
        return speakGathered(false);
      case "input_text.done":
        return speakGathered(true);
      default:
        throw unknownEvent(
          event,
          "synthesize_session.update, or input_text.append, commit or done",
        );
    }
  });
}

function requestOf(session: SynthesisSession, text: string, host: Host) {
  const { input_text_synthesis: input, output_audio_params: output } = session;
  const fields = {
    text,
    languageCode: input.language_code,
    voiceName: input.voice_name,
    encoding: encodingOf(output.audio_format),
    sampleRateHz: output.sample_rate_hz,
    customDictionary: session.custom_dictionary,
  };
  try {
    return checkedSynthesis(fields, host).request;
  } catch (error) {
    throw renamed(error, FIELD_NAMES);
  }
}
