"""Writes wav2vec2.json: what facebook/wav2vec2-base-960h says in PyTorch to a synthetic voice.

The signal is `probeSignal` of src/engine/asr/ctc/known-answer.ts.
"""

import json
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from transformers import AutoModelForCTC, AutoProcessor

REPOSITORY = "facebook/wav2vec2-base-960h"
SAMPLE_RATE_HZ = 16_000
SAMPLES = 36_000
KEPT_FRAMES = slice(0, None, 10)


def probe_signal() -> NDArray[np.float32]:
    time = np.arange(SAMPLES) / SAMPLE_RATE_HZ
    phase = 2 * np.pi * (130 * time - 6 * time**2)
    formants = [500 + 250 * np.sin(9 * time), 1600 + 600 * np.cos(5 * time)]
    signal = np.zeros(SAMPLES)
    for harmonic in range(1, 25):
        gain = sum(1 / (1 + ((120 * harmonic - formant) / 120) ** 2) for formant in formants)
        signal += gain * np.sin(harmonic * phase)
    return np.asarray(0.1 * signal * np.sin(7 * time) ** 2, dtype=np.float32)


def main() -> None:
    processor: Any = AutoProcessor.from_pretrained(REPOSITORY)
    model: Any = AutoModelForCTC.from_pretrained(REPOSITORY)
    values = processor(probe_signal(), sampling_rate=SAMPLE_RATE_HZ, return_tensors="pt")
    with torch.inference_mode():
        emissions = model(values.input_values).logits[0].log_softmax(-1).double()
    reference = {
        "frames": len(emissions),
        "meanLogProbabilities": emissions.mean(0).round(decimals=2).tolist(),
        "everyTenthFrame": emissions[KEPT_FRAMES].round(decimals=2).tolist(),
    }
    Path(__file__).with_suffix(".json").write_text(json.dumps(reference) + "\n")


if __name__ == "__main__":
    main()
