"""Writes whisper.json: Whisper's mel features, encoder output and logits in PyTorch.

The audio is the synthetic voice of probe_signal.py, in a full window of 30 s.
"""

import json
from pathlib import Path
from typing import Any

import torch
from probe_signal import SAMPLE_RATE_HZ, probe_signal
from transformers import WhisperFeatureExtractor, WhisperForConditionalGeneration, WhisperTokenizer

# Start, English, transcribe, no timestamps; then any text, which the decoder is made to follow.
PROMPT = [50258, 50259, 50359, 50363]
TEXT = " The quick brown fox jumps over the lazy dog, and the quick brown fox runs off."
MEL_FRAMES = [0, 1, 57, 150, 224, 226, 2999]
ENCODER_POSITIONS = [0, 30, 60, 110]
CANDIDATES = 3


def rounded(tensor: torch.Tensor, decimals: int) -> Any:
    return tensor.double().round(decimals=decimals).tolist()


def model_outputs(size: str, features: torch.Tensor, tokens: list[int]) -> dict[str, Any]:
    model: Any = WhisperForConditionalGeneration.from_pretrained(f"openai/whisper-{size}")
    outputs = model(features, decoder_input_ids=torch.tensor([tokens]))
    # Our encoder's output is the decoder's cross-attention input: take its first head's values.
    attention = model.model.decoder.layers[0].encoder_attn
    values = attention.v_proj(outputs.encoder_last_hidden_state[0, ENCODER_POSITIONS])
    best = outputs.logits[0].softmax(-1).topk(CANDIDATES)
    return {
        "encoderValues": rounded(values[:, : attention.head_dim], 3),
        "candidates": best.indices.tolist(),
        "probabilities": rounded(best.values, 4),
    }


def main() -> None:
    extractor: Any = WhisperFeatureExtractor.from_pretrained("openai/whisper-tiny")
    features = extractor(probe_signal(), sampling_rate=SAMPLE_RATE_HZ, return_tensors="pt")
    tokenizer: Any = WhisperTokenizer.from_pretrained("openai/whisper-tiny")
    tokens = PROMPT + tokenizer.encode(TEXT, add_special_tokens=False)
    with torch.inference_mode():
        reference = {
            "text": TEXT,
            "tokens": tokens,
            "melFrames": MEL_FRAMES,
            "mel": rounded(features.input_features[0, :, MEL_FRAMES].T, 4),
            "encoderPositions": ENCODER_POSITIONS,
            "models": {
                f"whisper-{size}": model_outputs(size, features.input_features, tokens)
                for size in ("tiny", "base", "small")
            },
        }
    Path(__file__).with_suffix(".json").write_text(json.dumps(reference) + "\n")


if __name__ == "__main__":
    main()
