"""Hears and speaks with LiveKit's OpenAI plugin. Arguments: base URL, key, folder of audio."""

import asyncio
import json
import sys
from pathlib import Path

from livekit import rtc
from livekit.agents import APIConnectOptions, stt, utils
from livekit.plugins import openai

server = {"base_url": sys.argv[1], "api_key": sys.argv[2]}
audio = (Path(sys.argv[3]) / "turns.pcm").read_bytes()
# The plugin would try again, and hide a failure.
ONCE = APIConnectOptions(max_retry=0, timeout=60)


def frame_of(data):
    return rtc.AudioFrame(data, 24000, 1, len(data) // 2)


async def listen():
    recogniser = openai.STT(**server, use_realtime=True)
    stream = recogniser.stream(conn_options=ONCE)
    stream.push_frame(frame_of(audio))
    events = []
    async for event in stream:
        is_final = event.type == stt.SpeechEventType.FINAL_TRANSCRIPT
        events.append(event.alternatives[0].text if is_final else event.type.value)
        if events.count("recognition_usage") == 2:
            break
    await stream.aclose()
    await recogniser.aclose()
    return [event for event in events if event not in ("interim_transcript", "recognition_usage")]


async def main():
    async with utils.http_context.open():
        live = await listen()
    spoken = await openai.TTS(**server).synthesize("Good morning.", conn_options=ONCE).collect()
    heard = await openai.STT(**server, model="whisper-1").recognize(spoken, conn_options=ONCE)
    [best] = heard.alternatives
    print(json.dumps({"live": live, "spoken": [best.text, best.language]}))


asyncio.run(main())
