/** `config.json` of a built Whisper model. */
export interface WhisperConfig {
  readonly layers: number;
  readonly heads: number;
  /** By Whisper's language code. */
  readonly languageTokens: Readonly<Record<string, number>>;
  /** Brackets, music notes and other tokens that annotate sound and are never spoken. */
  readonly nonSpeechTokens: readonly number[];
}
