"""Runs piper-tts or kokoro-onnx for the benchmark: one line of JSON in, one line out.

Both get the published fp32 graph, their own defaults and the benchmark's thread count.
"""

import base64
import json
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import onnxruntime

Speaker = Callable[[str], Iterable[Any]]


def load_piper(session: Any, config_path: str) -> Speaker:
    from piper import PiperConfig, PiperVoice

    config = PiperConfig.from_dict(json.loads(Path(config_path).read_text(encoding="utf-8")))
    voice = PiperVoice(session=session, config=config)
    return lambda text: (chunk.audio_float_array for chunk in voice.synthesize(text))


def load_kokoro(session: Any, styles_path: str) -> Speaker:
    from kokoro_onnx import Kokoro

    styles = np.fromfile(styles_path, dtype=np.float32).reshape(-1, 1, 256)
    with tempfile.NamedTemporaryFile(suffix=".npz") as voices:
        np.savez(voices.name, voice=styles)
        kokoro = Kokoro.from_session(session, voices.name)

    def speak(text: str) -> Iterator[Any]:
        yield kokoro.create(text, voice=styles, lang="en-us")[0]

    return speak


def main() -> None:
    package, graph, settings, threads = sys.argv[1:]
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = int(threads)
    session = onnxruntime.InferenceSession(graph, options, providers=["CPUExecutionProvider"])
    speak = (load_piper if package == "piper-tts" else load_kokoro)(session, settings)
    name = f"{package} {version(package)}, ONNX Runtime {onnxruntime.__version__}, fp32"
    print(json.dumps({"name": name}))
    for line in sys.stdin:
        text = json.loads(line)["text"]
        start = time.perf_counter()
        arrivals = [(chunk, 1000 * (time.perf_counter() - start)) for chunk in speak(text)]
        samples = np.clip(np.concatenate([chunk for chunk, _ in arrivals]), -1, 1)
        pcm = base64.b64encode((32767 * samples).astype("<i2").tobytes()).decode()
        print(json.dumps({"firstMs": arrivals[0][1], "wholeMs": arrivals[-1][1], "pcm": pcm}))


if __name__ == "__main__":
    main()
