import { Play } from "lucide-react";
import { useState } from "react";
import { type ModelNeed, sizeOf } from "../../client/downloads/download-size.ts";
import { remainingSize } from "../downloads/describe-download.ts";
import { useModelNeeds } from "../downloads/use-model-needs.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { Panel } from "../ui/panel.tsx";
import { Progress } from "../ui/progress.tsx";
import { TextField } from "../ui/text-field.tsx";
import { changeDraft } from "./draft.ts";
import { useLastSpokenVoice } from "./takes/use-last-spoken-voice.ts";
import type { VoiceListing } from "./use-voices.ts";
import type { Voice } from "./voice-list.ts";

interface GalleryProps {
  listing: VoiceListing;
  chosen?: Voice;
  onHear: (voice: Voice) => void;
}

function traits({ details, languageCode }: Voice): string {
  return details ? `${details.accent} · ${details.gender}` : languageCode;
}

/** Each typed word must start one of the voice's, so "male" does not find "female". */
function matches(voice: Voice, query: string): boolean {
  const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  const words = wordsOf(`${voice.title} ${voice.name} ${voice.languageCode} ${traits(voice)}`);
  return wordsOf(query).every((typed) => words.some((word) => word.startsWith(typed)));
}

/** What hearing a voice would download, with the backend in use. */
function downloadFor({ details }: Voice, needs: readonly ModelNeed[] | undefined): string {
  if (!details || !needs) return "";
  const need = needs.find(({ id }) => id === details.modelId);
  return need ? remainingSize(sizeOf([need])) : "Ready";
}

interface RowProps extends Omit<GalleryProps, "listing"> {
  voice: Voice;
  needs?: readonly ModelNeed[];
}

function VoiceRow({ voice, needs, chosen, onHear }: RowProps) {
  const { details } = voice;
  return (
    <li className="voice">
      <IconButton
        variant="plain"
        icon={Play}
        label={`Hear ${voice.title}`}
        onClick={() => onHear(voice)}
      />
      <label title={voice.name}>
        <input
          type="radio"
          name="voice"
          checked={voice === chosen}
          onChange={() => changeDraft({ voiceName: voice.name })}
        />
        <strong>{voice.title}</strong> <span>{downloadFor(voice, needs)}</span>{" "}
        <span>{traits(voice)}</span> <span>{details?.licence}</span>
      </label>
    </li>
  );
}

export function VoiceGallery({ listing, ...row }: GalleryProps) {
  const needs = useModelNeeds(useLastSpokenVoice());
  const [query, setQuery] = useState("");
  const voices = listing.kind === "ready" ? listing.voices : [];
  const shown = voices.filter((voice) => matches(voice, query));
  const families = [...new Set(shown.map((voice) => voice.family))];
  return (
    <Panel
      title="Gallery"
      className="voice-gallery"
      description="Press play to hear your script in a voice."
    >
      {listing.kind === "loading" && <Progress label="Listing the voices" />}
      {listing.kind === "failed" && (
        <Notice tone="error" actions={<Button onClick={listing.retry}>Try again</Button>}>
          The voices could not be listed. {listing.reason} Choose another backend in{" "}
          <a href="#/settings">Settings</a>.
        </Notice>
      )}
      {voices.length > 1 && (
        <TextField
          type="search"
          label="Filter voices"
          hideLabel
          placeholder={`Filter ${voices.length} voices by name or accent`}
          value={query}
          onChange={setQuery}
        />
      )}
      <div className="voice-families">
        {families.map((family) => (
          <div key={family}>
            <h3>{family}</h3>
            <ul>
              {shown
                .filter((voice) => voice.family === family)
                .map((voice) => (
                  <VoiceRow key={voice.name} voice={voice} needs={needs} {...row} />
                ))}
            </ul>
          </div>
        ))}
        {voices.length > 0 && shown.length === 0 && <p className="muted">No voice matches.</p>}
      </div>
    </Panel>
  );
}
