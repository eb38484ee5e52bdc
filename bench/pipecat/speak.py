"""Sends a reply through Pipecat's NVIDIA service, token by token, as a language model would."""

import asyncio
import json
import sys
import time
from pathlib import Path

from pipecat.frames.frames import (
    LLMFullResponseEndFrame,
    LLMFullResponseStartFrame,
    LLMTextFrame,
    TTSAudioRawFrame,
)
from pipecat.observers.base_observer import BaseObserver, FramePushed
from pipecat.services.nvidia.tts import NvidiaTTSService, NvidiaTTSSynthesisMode
from pipecat.services.tts_service import TextAggregationMode
from pipecat.tests.utils import SleepFrame, run_test

TOKEN_SECONDS = 0.03
RATE_HZ = 16_000


class Stopwatch(BaseObserver):
    """Notes when each kind of frame is first seen."""

    def __init__(self) -> None:
        super().__init__()
        self.first: dict[type, float] = {}

    async def on_push_frame(self, data: FramePushed) -> None:
        self.first.setdefault(type(data.frame), time.perf_counter())


async def main() -> None:
    address, mode, audio_path, *tokens = sys.argv[1:]
    options = {}
    if mode == "tokens":
        options = {
            "text_aggregation_mode": TextAggregationMode.TOKEN,
            "settings": NvidiaTTSService.Settings(synthesis_mode=NvidiaTTSSynthesisMode.STITCHED),
        }
    # Pipecat would give up after 3 s, which would hide how long a slow start takes.
    service = NvidiaTTSService(
        server=address, use_ssl=False, sample_rate=RATE_HZ, stop_frame_timeout_s=60, **options
    )
    paced = [each for token in tokens for each in (LLMTextFrame(token), SleepFrame(TOKEN_SECONDS))]
    stopwatch = Stopwatch()
    frames, _ = await run_test(
        service,
        # The pipeline must outlast the audio that is still being made.
        frames_to_send=[
            LLMFullResponseStartFrame(),
            *paced,
            LLMFullResponseEndFrame(),
            SleepFrame(30),
        ],
        observers=[stopwatch],
        start_timeout=30,
    )
    audio = (frame.audio for frame in frames if isinstance(frame, TTSAudioRawFrame))
    Path(audio_path).write_bytes(b"".join(audio))
    first_audio_s = stopwatch.first[TTSAudioRawFrame] - stopwatch.first[LLMTextFrame]
    print(json.dumps({"firstAudioMs": 1000 * first_audio_s}))


if __name__ == "__main__":
    asyncio.run(main())
