import { type ComponentType, lazy, Suspense } from "react";

/** Keeps a part, and the model catalog behind it, off the first screen. Unfetched, it is left out. */
function lazyPart<Props extends object>(load: () => Promise<ComponentType<Props>>) {
  const Part = lazy(async () => ({ default: await load().catch(() => () => null) }));
  return (props: Props) => (
    <Suspense>
      <Part {...props} />
    </Suspense>
  );
}

export const DownloadBar = lazyPart(async () => (await import("./download-bar.tsx")).DownloadBar);
export const FallbackStatus = lazyPart(
  async () => (await import("./fallback-status.tsx")).FallbackStatus,
);
