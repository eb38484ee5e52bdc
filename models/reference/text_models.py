"""Writes text_models.json: what the text models give in PyTorch for one sentence each."""

import json
from pathlib import Path
from typing import Any

import torch
import transformers
from safetensors.torch import load_file

MINILM = "sentence-transformers/all-MiniLM-L6-v2"
TEXT = "Zoë didn't like Kraków's weather, so Lufthansa flew her to São Paulo at 5:30 on Monday."
TO_TRANSLATE = {
    "German": "The committee decided that the new bridge would be built next year.",
    "French": "My sister lives in a small house near the river, and she works in the city.",
    "Romanian": "We need more time to read the report.",
}
KEPT_COLUMNS = 9


def rounded(values: torch.Tensor) -> list[list[float]]:
    rows = values.reshape(-1, values.shape[-1])[:, :KEPT_COLUMNS]
    return rows.double().round(decimals=2).tolist()


def run(task: str, repository: str) -> tuple[list[int], Any]:
    ids = transformers.AutoTokenizer.from_pretrained(repository)(TEXT).input_ids
    model = getattr(transformers, task).from_pretrained(repository)
    return ids, model(torch.tensor([ids]), output_hidden_states=True)


def run_trained(name: str, head: str, ids: list[int]) -> torch.Tensor:
    changes = load_file(Path(__file__).parent.parent / "trained" / f"{name}.safetensors")
    model: Any = transformers.AutoModel.from_pretrained(MINILM)
    for key, value in model.named_parameters():
        if key in changes:
            scales = changes[f"{key}.scales"][:, None] if value.dim() == 2 else 1
            value += changes[key] * scales
    hidden = model(torch.tensor([ids])).last_hidden_state
    return hidden @ changes[f"heads.{head}.weight"].T + changes[f"heads.{head}.bias"]


def translations() -> dict[str, str]:
    tokenizer: Any = transformers.AutoTokenizer.from_pretrained("google-t5/t5-small")
    model: Any = transformers.AutoModelForSeq2SeqLM.from_pretrained("google-t5/t5-small")
    prompts = [f"translate English to {name}: {text}" for name, text in TO_TRANSLATE.items()]
    return {
        prompt: tokenizer.decode(
            model.generate(**tokenizer(prompt, return_tensors="pt"), max_new_tokens=60)[0],
            skip_special_tokens=True,
        )
        for prompt in prompts
    }


@torch.no_grad()
def main() -> None:
    uncased, encoded = run("AutoModel", MINILM)
    cased, entities = run("AutoModelForTokenClassification", "dslim/bert-base-NER")
    _, answers = run(
        "AutoModelForQuestionAnswering", "distilbert/distilbert-base-cased-distilled-squad"
    )
    _, sentiment = run(
        "AutoModelForSequenceClassification",
        "distilbert/distilbert-base-uncased-finetuned-sst-2-english",
    )
    edges = torch.stack([answers.start_logits, answers.end_logits], -1)
    outputs = [
        ("sentence-encoder", "uncased", "states", encoded.hidden_states[2]),
        ("intents", "uncased", "weather_tags", run_trained("intents", "weather_tags", uncased)),
        ("punctuation", "uncased", "marks", run_trained("punctuation", "marks", uncased)),
        ("tidy", "uncased", "edits", run_trained("tidy", "edits", uncased)),
        ("entities", "cased", "logits", entities.logits),
        ("answers", "cased", "logits", edges),
        ("sentiment", "uncased", "logits", sentiment.logits),
    ]
    sentence = torch.nn.functional.normalize(encoded.last_hidden_state.mean(1))
    reference = {
        "text": TEXT,
        "ids": {"uncased": uncased, "cased": cased},
        "encoders": [
            {"id": model, "casing": casing, "output": output, "rows": rounded(values)}
            for model, casing, output, values in outputs
        ],
        "sentence": sentence[0].double().round(decimals=3).tolist(),
        "translations": translations(),
    }
    Path(__file__).with_suffix(".json").write_text(json.dumps(reference) + "\n")


if __name__ == "__main__":
    main()
