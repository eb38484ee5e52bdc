"""Calls the recognition service as NVIDIA's scripts, LiveKit and Pipecat do, and prints JSON.

recognition.test.ts supplies the audio and checks the answers.
"""

import contextlib
import io
import json
import sys
import threading
import wave
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import grpc
import riva.client as riva
from google.protobuf.json_format import MessageToDict
from riva.client.proto.riva_asr_pb2 import RivaSpeechRecognitionConfigRequest

ADDRESS, FOLDER = sys.argv[1], Path(sys.argv[2])
HOSTED_METADATA = [["function-id", "any"], ["authorization", "Bearer None"]]
PATIENCE_SECONDS = 120

service = riva.ASRService(riva.Auth(uri=ADDRESS))
hosted = riva.ASRService(riva.Auth(uri=ADDRESS, metadata_args=HOSTED_METADATA))


def as_dict(message: Any) -> Any:
    return MessageToDict(message, always_print_fields_with_no_presence=True)


def config(**fields: Any) -> Any:
    return riva.RecognitionConfig(**{"language_code": "en-US", "max_alternatives": 1, **fields})


def offline(name: str, settings: Any) -> Any:
    return as_dict(service.offline_recognize((FOLDER / name).read_bytes(), settings))["results"]


def stream(client: Any, chunks: Iterable[bytes], settings: Any) -> Any:
    streaming = riva.StreamingRecognitionConfig(config=settings, interim_results=True)
    return client.streaming_response_generator(chunks, streaming)


def results_of(responses: Iterable[Any]) -> list[Any]:
    return [as_dict(result) for response in responses for result in response.results]


def streamed_file(name: str) -> list[Any]:
    with riva.AudioChunkFileIterator(FOLDER / name, 1600) as chunks:
        return results_of(stream(service, chunks, config(enable_word_time_offsets=True)))


def printed() -> str:
    output = io.StringIO()
    with riva.AudioChunkFileIterator(FOLDER / "two.wav", 1600) as chunks:
        riva.print_streaming(stream(service, chunks, config()), output_file=[output])
    with contextlib.redirect_stdout(output):
        riva.print_offline(service.offline_recognize((FOLDER / "one.wav").read_bytes(), config()))
    return output.getvalue()


def boosted(model: str, name: str) -> Any:
    settings = config(model=model, max_alternatives=3)
    riva.add_word_boosting_to_config(settings, [name], 20.0)
    riva.add_audio_file_specs_to_config(settings, FOLDER / "name.wav")
    return offline("name.wav", settings)


def live(stop_history: int, stop_history_eou: int, **fields: Any) -> list[Any]:
    """Keeps the stream open, as a microphone does, until both sentences have their finals."""
    settings = config(
        encoding=riva.AudioEncoding.LINEAR_PCM,
        sample_rate_hertz=16000,
        audio_channel_count=1,
        enable_automatic_punctuation=True,
        **fields,
    )
    riva.add_endpoint_parameters_to_config(settings, -1, -1, stop_history, stop_history_eou, -1, -1)
    is_done = threading.Event()

    def microphone() -> Iterator[bytes]:
        with wave.open(str(FOLDER / "two.wav")) as file:
            yield from iter(lambda: file.readframes(320), b"")
        if not is_done.wait(PATIENCE_SECONDS):
            raise TimeoutError("The finals did not come while the stream was open.")

    results: list[Any] = []
    for response in stream(hosted, microphone(), settings):
        results += results_of([response])
        if sum(result["isFinal"] for result in results) == 2:
            is_done.set()
    return results


def by_speaker(is_streamed: bool) -> Any:
    settings = config()
    riva.add_speaker_diarization_to_config(settings, True, 3)
    if not is_streamed:
        return offline("talk.wav", settings)
    with riva.AudioChunkFileIterator(FOLDER / "talk.wav", 1600) as chunks:
        return results_of(stream(service, chunks, settings))


def model_list() -> Any:
    request = RivaSpeechRecognitionConfigRequest()
    return as_dict(service.stub.GetRivaSpeechRecognitionConfig(request))["modelConfig"]


LIVEKIT_MODEL = "parakeet-1.1b-en-US-asr-streaming-silero-vad-sortformer"
CALLS: dict[str, Callable[[], Any]] = {
    "offline": lambda: offline("two.wav", config(enable_word_time_offsets=True)),
    "stream.wav": lambda: streamed_file("two.wav"),
    "stream.flac": lambda: streamed_file("two.flac"),
    "stream.opus": lambda: streamed_file("two.opus"),
    "printed": printed,
    "unboosted": lambda: offline("name.wav", config()),
    "boosted": lambda: boosted("", "Kathryn Smyth"),
    "boosted.jasper": lambda: boosted("Jasper", "Katherine Smith"),
    "channels": lambda: offline(
        "stereo.wav", config(audio_channel_count=2, enable_separate_recognition_per_channel=True)
    ),
    "speakers.offline": lambda: by_speaker(False),
    "speakers.stream": lambda: by_speaker(True),
    "models": model_list,
    "livekit": lambda: live(500, 240, model=LIVEKIT_MODEL, enable_word_time_offsets=True),
    "pipecat": lambda: live(320, -1, verbatim_transcripts=True),
    "pipecat.segmented": lambda: offline("one.wav", config(enable_automatic_punctuation=True)),
    "contradiction": lambda: offline("one.wav", config(sample_rate_hertz=8000)),
    "cut off": lambda: streamed_file("cut.flac"),
}


def answer(call: Callable[[], Any]) -> Any:
    try:
        return call()
    except grpc.RpcError as error:
        return {"code": error.code().name, "details": error.details()}


print(json.dumps({name: answer(call) for name, call in CALLS.items()}))
