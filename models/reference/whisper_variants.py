"""Writes whisper_variants.json: Transformers' logits for checkpoints of other shapes.

Each is made from whisper-tiny, as e2e/support/whisper-checkpoints.ts makes it again for the tests.
Also fine-tunes whisper-tiny's biases to write other words, into whisper_fine_tuned.safetensors.
"""

import copy
import json
from pathlib import Path
from typing import Any

import torch
from safetensors.torch import save_file
from sentences import TEXTS, read_sentences
from transformers import WhisperFeatureExtractor, WhisperForConditionalGeneration, WhisperTokenizer

TINY = "openai/whisper-tiny"
END, START, ENGLISH, CHINESE, TRANSLATE, TRANSCRIBE, NO_TIMESTAMPS = (
    50257,
    50258,
    50259,
    50260,
    50358,
    50359,
    50363,
)
PROMPT = [START, ENGLISH, TRANSCRIBE, NO_TIMESTAMPS]
EMBEDDING = "model.decoder.embed_tokens.weight"
NEW_TEXTS = [text.replace("window", "skylight").replace("river", "canal") for text in TEXTS]
CANDIDATES = 3
STEPS = 24

CLIPS = read_sentences()
TOKENIZER: Any = WhisperTokenizer.from_pretrained(TINY)
BASE: Any = WhisperForConditionalGeneration.from_pretrained(TINY)


def features_of(clip: Any, bands: int = 80) -> torch.Tensor:
    extractor: Any = WhisperFeatureExtractor(feature_size=bands)
    return extractor(clip, sampling_rate=16_000, return_tensors="pt").input_features


def tokens_of(text: str) -> list[int]:
    return list(TOKENIZER.encode(f" {text}", add_special_tokens=False))


def likeliest(settings: dict[str, int], changed: dict[str, Any], prompt: list[int]) -> Any:
    config = copy.deepcopy(BASE.config)
    config.update({**settings, "pad_token_id": 0})
    model: Any = WhisperForConditionalGeneration(config).eval()
    weights = {**BASE.state_dict(), **changed}
    weights["proj_out.weight"] = weights[EMBEDDING]
    model.load_state_dict({name: weights[name] for name in model.state_dict()})
    tokens = prompt + tokens_of(TEXTS[1])
    features = features_of(CLIPS[1], config.num_mel_bins)
    with torch.inference_mode():
        logits = model(features, decoder_input_ids=torch.tensor([tokens])).logits[0]
    best = logits.log_softmax(-1).topk(CANDIDATES)
    rounded = best.values.double().round(decimals=3).tolist()
    return {"tokens": tokens, "candidates": best.indices.tolist(), "logProbabilities": rounded}


def variants() -> dict[str, Any]:
    weights = BASE.state_dict()
    table, convolution = weights[EMBEDDING], weights["model.encoder.conv1.weight"]
    return {
        "depths": likeliest(
            {"encoder_layers": 3, "decoder_layers": 2},
            {name: weight.bfloat16().float() for name, weight in weights.items()},
            PROMPT,
        ),
        "v3": likeliest(
            {"num_mel_bins": 128, "vocab_size": 51866},
            {
                EMBEDDING: torch.cat([table[:TRANSLATE], table[[CHINESE]], table[TRANSLATE:]]),
                "model.encoder.conv1.weight": convolution[:, torch.arange(128) * 5 // 8] * 5 / 8,
            },
            [START, ENGLISH, TRANSCRIBE + 1, NO_TIMESTAMPS + 1],
        ),
        "english": likeliest(
            {"vocab_size": 51864},
            {EMBEDDING: torch.cat([table[: END - 1], table[END:]])},
            [START - 1, NO_TIMESTAMPS - 1],
        ),
    }


def fine_tune() -> list[str]:
    """Gives what the tuned model writes for each sentence, with the full window."""
    biases = {name: value for name, value in BASE.named_parameters() if name.endswith(".bias")}
    BASE.requires_grad_(False)
    optimiser = torch.optim.Adam([bias.requires_grad_() for bias in biases.values()], 3e-3)
    for step in range(STEPS):
        index = step % 2
        tokens = torch.tensor([*PROMPT, *tokens_of(NEW_TEXTS[index]), END])
        logits = BASE(features_of(CLIPS[index]), decoder_input_ids=tokens[None, :-1]).logits[0]
        loss = torch.nn.functional.cross_entropy(logits, tokens[1:])
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        print(f"step {step}: loss {loss.item():.3f}", flush=True)
    halves = {name: bias.detach().half() for name, bias in biases.items()}
    save_file(halves, Path(__file__).with_name("whisper_fine_tuned.safetensors"))
    written = [BASE.generate(features_of(clip), language="en")[0] for clip in CLIPS]
    return [TOKENIZER.decode(tokens, skip_special_tokens=True).strip() for tokens in written]


def main() -> None:
    reference = {"variants": variants(), "fineTuned": fine_tune()}
    Path(__file__).with_suffix(".json").write_text(json.dumps(reference) + "\n")


if __name__ == "__main__":
    main()
