"""Runs the entity and question models in PyTorch, for `npm run eval -- nlp --reference`."""

import argparse
import json
from pathlib import Path
from typing import Any

import torch
from transformers import AutoModelForQuestionAnswering, AutoTokenizer, pipeline

ENTITIES = "dslim/bert-base-NER"
ANSWERS = "distilbert/distilbert-base-cased-distilled-squad"
MAX_ANSWER_TOKENS = 30


def read_rows(path: Path) -> list[dict[str, Any]]:
    return [json.loads(line) for line in path.read_text(encoding="utf-8").split("\n") if line]


def find_entities(rows: list[dict[str, Any]]) -> list[list[dict[str, Any]]]:
    tagger = pipeline("token-classification", ENTITIES, aggregation_strategy="first")
    return [
        [
            {"label": entity["entity_group"], "start": entity["start"], "end": entity["end"]}
            for entity in tagger(row["text"])
        ]
        for row in rows
    ]


@torch.no_grad()
def find_answers(rows: list[dict[str, Any]]) -> list[str]:
    """The span of the context with the highest sum of logits, as in BERT's own evaluation."""
    tokenizer = AutoTokenizer.from_pretrained(ANSWERS)
    model = AutoModelForQuestionAnswering.from_pretrained(ANSWERS)
    answers = []
    for row in rows:
        windows = tokenizer(
            row["question"],
            row["context"],
            truncation="only_second",
            max_length=384,
            stride=128,
            return_overflowing_tokens=True,
        )
        found = []
        for window in windows.encodings:
            output = model(torch.tensor([window.ids]))
            outside = torch.tensor([0.0 if part == 1 else -1e4 for part in window.sequence_ids])
            sums = (output.start_logits[0] + outside)[:, None] + output.end_logits[0] + outside
            sums[torch.ones_like(sums).triu().tril(MAX_ANSWER_TOKENS - 1) == 0] = -1e4
            first, last = divmod(int(sums.argmax()), len(sums))
            text = row["context"][window.offsets[first][0] : window.offsets[last][1]]
            found.append((float(sums.max()), text))
        answers.append(max(found)[1])
    return answers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds entities/ and questions/")
    parser.add_argument("out", type=Path)
    options = parser.parse_args()
    predictions = {
        "answers": find_answers(read_rows(options.data / "questions/xquad_en.dev.jsonl")),
        "entities": find_entities(read_rows(options.data / "entities/wikigold.dev.jsonl")),
    }
    options.out.write_text(json.dumps(predictions))


if __name__ == "__main__":
    main()
