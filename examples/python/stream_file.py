"""Streams a 16-bit WAV file as if it were a microphone, and prints the text as it comes.

pip install nvidia-riva-client
python stream_file.py speech.wav [localhost:50051]
"""

import sys
import time
import wave
from collections.abc import Iterator

import riva.client

CHUNK_SECONDS = 0.1


def chunks_of(recording: wave.Wave_read) -> Iterator[bytes]:
    while chunk := recording.readframes(round(recording.getframerate() * CHUNK_SECONDS)):
        yield chunk
        # Only to show interim results. A file may be sent as fast as it is read.
        time.sleep(CHUNK_SECONDS)


def main(path: str, server: str = "localhost:50051") -> None:
    service = riva.client.ASRService(riva.client.Auth(uri=server))
    with wave.open(path) as recording:
        config = riva.client.RecognitionConfig(
            encoding=riva.client.AudioEncoding.LINEAR_PCM,
            sample_rate_hertz=recording.getframerate(),
            audio_channel_count=recording.getnchannels(),
            language_code="en-US",
            enable_automatic_punctuation=True,
        )
        streaming = riva.client.StreamingRecognitionConfig(config=config, interim_results=True)
        for response in service.streaming_response_generator(chunks_of(recording), streaming):
            for result in response.results:
                if result.alternatives:
                    kind = "final" if result.is_final else "interim"
                    print(f"{kind}: {result.alternatives[0].transcript}")


if __name__ == "__main__":
    main(*sys.argv[1:])
