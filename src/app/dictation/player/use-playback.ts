import { useEffect, useState } from "react";

const STATE_EVENTS = ["loadedmetadata", "play", "pause", "seeking", "timeupdate", "ratechange"];

interface Playback {
  readonly timeMs: number;
  readonly isPlaying: boolean;
  readonly hasPicture: boolean;
  readonly speed: number;
}

/** What a media element is doing. While it plays, the time follows each frame. */
export function usePlayback(media: HTMLVideoElement | null): Playback {
  const [playback, setPlayback] = useState<Playback>({
    timeMs: 0,
    isPlaying: false,
    hasPicture: false,
    speed: 1,
  });
  useEffect(() => {
    if (!media) return;
    const listening = new AbortController();
    let frame = 0;
    const read = () => {
      cancelAnimationFrame(frame);
      if (!media.paused) frame = requestAnimationFrame(read);
      setPlayback({
        timeMs: media.currentTime * 1000,
        isPlaying: !media.paused,
        hasPicture: media.videoWidth > 0,
        speed: media.playbackRate,
      });
    };
    for (const type of STATE_EVENTS)
      media.addEventListener(type, read, { signal: listening.signal });
    return () => {
      listening.abort();
      cancelAnimationFrame(frame);
    };
  }, [media]);
  return playback;
}
