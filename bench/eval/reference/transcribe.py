"""Transcribes manifest folders with the published weights in PyTorch (fp32, greedy).

Writes one JSON line per clip, which `npm run eval -- asr --reference` scores beside Rivulet.
"""

import argparse
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
import torch
from numpy.typing import NDArray
from scipy.signal import resample_poly
from transformers import AutoModelForCTC, AutoProcessor, WhisperForConditionalGeneration

SAMPLE_RATE_HZ = 16_000
BATCH_CLIPS = 8

Samples = NDArray[np.float32]
Transcriber = Callable[[list[Samples], list[str]], list[str]]


def read_samples(path: Path) -> Samples:
    samples, rate_hz = soundfile.read(path, dtype="float32", always_2d=True)
    return np.asarray(resample_poly(samples[:, 0], SAMPLE_RATE_HZ, rate_hz), dtype=np.float32)


def whisper(repository: str) -> Transcriber:
    processor: Any = AutoProcessor.from_pretrained(repository)
    model: Any = WhisperForConditionalGeneration.from_pretrained(repository)

    def transcribe(clips: list[Samples], languages: list[str]) -> list[str]:
        features = processor(clips, sampling_rate=SAMPLE_RATE_HZ, return_tensors="pt")
        tokens = model.generate(
            features.input_features, language=languages, task="transcribe", max_new_tokens=224
        )
        return list(processor.batch_decode(tokens, skip_special_tokens=True))

    return transcribe


def ctc(repository: str) -> Transcriber:
    processor: Any = AutoProcessor.from_pretrained(repository)
    model: Any = AutoModelForCTC.from_pretrained(repository)

    def transcribe_one(clip: Samples) -> str:
        values = processor(clip, sampling_rate=SAMPLE_RATE_HZ, return_tensors="pt").input_values
        return str(processor.batch_decode(model(values).logits.argmax(-1))[0])

    # The model has no attention mask, so padding a batch would change its answers.
    return lambda clips, _languages: [transcribe_one(clip) for clip in clips]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository", help="for example openai/whisper-base")
    parser.add_argument("output", type=Path, help="folder for <set>.jsonl")
    parser.add_argument("sets", type=Path, nargs="+", help="folders with a manifest.jsonl")
    arguments = parser.parse_args()

    load = whisper if "whisper" in arguments.repository else ctc
    transcribe = load(arguments.repository)
    arguments.output.mkdir(parents=True, exist_ok=True)
    for folder in arguments.sets:
        manifest = (folder / "manifest.jsonl").read_text(encoding="utf-8")
        rows = [json.loads(line) for line in manifest.splitlines() if line.strip()]
        rows.sort(key=lambda row: row.get("duration", 0))
        lines = []
        for start in range(0, len(rows), BATCH_CLIPS):
            batch = rows[start : start + BATCH_CLIPS]
            clips = [read_samples(folder / row["audio_filepath"]) for row in batch]
            languages = [row.get("lang", "en").split("-")[0] for row in batch]
            with torch.inference_mode():
                texts = transcribe(clips, languages)
            for row, text in zip(batch, texts, strict=True):
                lines.append(json.dumps({"audio_filepath": row["audio_filepath"], "text": text}))
        (arguments.output / f"{folder.name}.jsonl").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
