/** A ZIP of audio files, which are stored as they are: compressing them gains little. */
export async function zipFiles(files: ReadonlyMap<string, Uint8Array>): Promise<Uint8Array> {
  const { zipSync } = await import("fflate");
  return zipSync(Object.fromEntries(files), { level: 0 });
}
