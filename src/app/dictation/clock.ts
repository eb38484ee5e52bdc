/** Such as 0:07 or 1:02:03. */
export function clock(ms: number): string {
  return new Date(ms)
    .toISOString()
    .slice(11, 19)
    .replace(/^00:/, "")
    .replace(/^0(?=\d)/, "");
}
