import type { Utterance } from "../../../client/index.ts";
import { closingMark, endsSentence } from "../../../text/joins.ts";
import { type Editable, writeSpeech } from "../editor/write-speech.ts";
import { applyFinal } from "../live/apply-speech.ts";
import { finalTokens } from "../speech/final-tokens.ts";
import type { Piece } from "../speech/parse-commands.ts";
import type { Heard } from "../speech/remove-fillers.ts";
import { toActions, type WritingStyle } from "../speech/to-actions.ts";
import type { Token } from "../speech/tokens.ts";

/** A paragraph ends with the first sentence that takes it past this length. */
const PARAGRAPH_CHARACTERS = 400;
const NEW_PARAGRAPH: Piece = { kind: "mark", text: "\n\n", joins: "both" };

/** Writes a recording's utterances at the end of its document. Each turn begins a paragraph. */
export class RecordingWriter {
  readonly #first: number;
  #previous?: number;
  #speaker?: number;

  constructor(
    private readonly editor: Editable,
    private readonly style: WritingStyle,
    private readonly newUtteranceId: () => number,
  ) {
    this.#first = newUtteranceId();
  }

  write(final: Utterance): void {
    const [first = [], ...others] = splitBySpeaker(finalTokens(final));
    this.#writeTurn({ tokens: first, joinMark: final.joinMark });
    for (const tokens of others) this.#writeTurn({ tokens });
  }

  #writeTurn(heard: Heard): void {
    const { editor, style } = this;
    const [utterance, previous] = [this.newUtteranceId(), this.#previous];
    // A turn may be nothing but a filler, which is not written.
    const hasText = toActions(heard, style).actions.length > 0;
    const speaker = (hasText ? speakerOf(heard.tokens) : undefined) ?? this.#speaker;
    const opensTurn = this.#speaker !== undefined && speaker !== this.#speaker;

    const { doc } = editor.state;
    const { text } = doc.lineAt(doc.length);
    const mark = heard.joinMark ?? closingMark(text);
    const isFull = text.length > PARAGRAPH_CHARACTERS && endsSentence(mark);
    if (hasText && text !== "" && (opensTurn || isFull)) {
      // Between two calls the engine does not know that the speaker changed, and may run on.
      const runsOn = heard.joinMark !== undefined && !endsSentence(mark);
      const join = previous === undefined ? undefined : { previous, mark: runsOn ? "." : mark };
      const place = { from: doc.length, to: doc.length };
      writeSpeech(editor, [NEW_PARAGRAPH], { utterance, join, place });
    }
    applyFinal(editor, heard, { utterance, previous, style, atEnd: true, lateSince: this.#first });
    this.#speaker = speaker;
    if (hasText) this.#previous = utterance;
  }
}

function speakerOf(tokens: readonly Token[]): number | undefined {
  return tokens.find(({ speaker }) => speaker !== undefined)?.speaker;
}

/** A token with no speaker, such as "[unclear]", stays with its neighbours. */
function splitBySpeaker(tokens: readonly Token[]): Token[][] {
  const turns: Token[][] = [];
  let speaker = speakerOf(tokens);
  for (const token of tokens) {
    if (turns.length === 0 || (token.speaker ?? speaker) !== speaker) turns.push([]);
    speaker = token.speaker ?? speaker;
    turns[turns.length - 1].push({ ...token, speaker });
  }
  return turns;
}
