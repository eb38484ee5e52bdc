/**
 * The address of each file of the built engine, which the build writes in. Each is a
 * `new URL(path, import.meta.url)`, which a bundler follows and a browser understands without one.
 */
declare const ENGINE_FILES: { readonly main: URL } & Readonly<Record<string, URL>>;

/** Starts the engine's worker from the package's files, wherever a bundler has put them. */
export function startEngine(): Worker {
  const { main, ...pieces } = ENGINE_FILES;
  // A bundler renames the files, and a worker's name is all that it can read before its first line.
  const options = { type: "module", name: JSON.stringify(pieces) } as const;
  if (main.origin === location.origin) return new Worker(main, options);
  // A worker's script must be of the page's origin, but it may import from another, such as a CDN.
  const script = new Blob([`import ${JSON.stringify(main)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(script), options);
}
