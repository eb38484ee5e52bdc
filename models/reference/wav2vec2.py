"""Writes wav2vec2.json: what facebook/wav2vec2-base-960h says in PyTorch to a synthetic voice."""

import json
from pathlib import Path
from typing import Any

import torch
from probe_signal import SAMPLE_RATE_HZ, probe_signal
from transformers import AutoModelForCTC, AutoProcessor

REPOSITORY = "facebook/wav2vec2-base-960h"
KEPT_FRAMES = slice(0, None, 10)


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
