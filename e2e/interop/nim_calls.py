"""Calls NIM's routes with NVIDIA's client. Arguments: host and port, key, folder of audio."""

import argparse
import asyncio
import contextlib
import io
import json
import sys
from pathlib import Path

import requests
import riva.client
from riva.client import argparse_utils
from riva.client.realtime import RealtimeClientASR, RealtimeClientTTS

address, key, folder = sys.argv[1], sys.argv[2], Path(sys.argv[3])


def arguments(*flags, **fields):
    """As NVIDIA's scripts parse them."""
    parser = argparse.ArgumentParser()
    argparse_utils.add_connection_argparse_parameters(parser)
    argparse_utils.add_asr_config_argparse_parameters(
        parser, max_alternatives=True, profanity_filter=True, word_time_offsets=True
    )
    argparse_utils.add_realtime_config_argparse_parameters(parser)
    parsed = parser.parse_args(["--server", address, "--mint-api-key", key, *flags])
    return argparse.Namespace(**{**vars(parsed), **fields})


async def recognise(chunks, *flags, **fields):
    client = RealtimeClientASR(arguments(*flags, **fields))
    await client.connect()
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        await asyncio.gather(client.send_audio_chunks(chunks), client.receive_responses())
    await client.disconnect()
    words = [
        line.split()
        for line in printed.getvalue().splitlines()
        if line[-20:].strip()[-1:].isdigit()
    ]
    return {"transcript": client.final_transcript, "words": words}


async def synthesise(**fields):
    async def texts():
        for each in ["Please open ", "the window.", None, "Good morning.", None]:
            yield each

    client = RealtimeClientTTS(arguments(query_params="intent=synthesize", **fields))
    chunks = []
    try:
        await client.connect()
        await asyncio.gather(client.send_text(texts()), client.receive_audio(chunks))
    except Exception as error:
        return str(error)
    finally:
        await client.disconnect()
    (folder / "realtime.pcm").write_bytes(b"".join(chunks))
    return "failed" if client.error_occurred else "spoken"


def call(route, **form):
    files = {
        name: value.read_bytes() if isinstance(value, Path) else (None, value)
        for name, value in form.items()
    }
    url, headers = f"http://{address}/v1/{route}", {"authorization": f"Bearer {key}"}
    return requests.request("POST" if form else "GET", url, files=files, headers=headers)


async def main():
    speech = {"text": "Please open the window.", "language": "en-US", "sample_rate_hz": "16000"}
    (folder / "nim.wav").write_bytes(call("audio/synthesize", **speech).content)
    (folder / "nim.pcm").write_bytes(call("audio/synthesize_online", **speech).content)
    sentences, conversation = folder / "sentences.wav", folder / "conversation.wav"
    results = {
        "file": await recognise(
            riva.client.AudioChunkFileIterator(conversation, 1600),
            "--word-time-offsets",
            "--speaker-diarization",
        ),
        "microphone": await recognise(
            [(folder / "turns.pcm").read_bytes()],
            "--automatic-punctuation",
            mic=True,
            sample_rate_hz=24000,
        ),
        "synthesis": await synthesise(sample_rate_hz=16000, encoding="LINEAR_PCM", voice=""),
        "cloning": await synthesise(zero_shot_audio_prompt_file=sentences),
        "voices": RealtimeClientTTS(arguments()).list_voices(),
        "transcribed": call("audio/transcriptions", file=sentences, language="en-US").json()[
            "text"
        ],
        "translated": call(
            "audio/translations", file=sentences, language="en-US", target_language="de-DE"
        ).json()["text"],
        "languages": call("audio/transcriptions/languages").json()["languages"],
        "ready": call("health/ready").json(),
        "refusal": call("audio/synthesize", text="Hi.", audio_prompt=sentences).json()["detail"],
    }
    print(json.dumps(results))


asyncio.run(main())
