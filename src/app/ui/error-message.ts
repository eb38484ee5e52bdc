/** The sentence to show for anything thrown. An RPC's error loses its `[code]` prefix. */
export function errorMessage(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return "rawMessage" in error ? String(error.rawMessage) : error.message;
}
