"""Trains the model that finds fillers, repeats and self-corrections."""

import json
import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import torch
from disfluency import DisfluencyMix
from encoder import CLS, IGNORED, SEP, Encoder, WordPieces, pad
from fine_tuning import SEED, batches_of, fine_tune, start
from torch.nn.functional import cross_entropy

EDITS = ["keep", "delete"]
MAX_TOKENS = 64
BATCH_TOKENS = 576


@dataclass
class Example:
    ids: list[int]
    # One for each token; only a word's first piece is taught.
    edits: list[int]


def examples(data: Path) -> Iterator[Example]:
    rng = random.Random(SEED)
    pieces = WordPieces()
    for tokens in DisfluencyMix(data, rng):
        first = rng.randrange(max(1, len(tokens) - MAX_TOKENS * 2 // 3))
        ids, edits = [CLS], [IGNORED]
        for text, edit in tokens[first:]:
            word = pieces(text.lower())
            if len(ids) + len(word) >= MAX_TOKENS:
                # Their repair may be among the words that are cut off.
                edits[-3:] = [IGNORED] * len(edits[-3:])
                break
            ids += word
            edits += [edit] + [IGNORED] * (len(word) - 1)
        if any(edit != IGNORED for edit in edits):
            yield Example([*ids, SEP], [*edits, IGNORED])


def loss_of(model: Encoder, batch: list[Example]) -> torch.Tensor:
    hidden = model(pad([example.ids for example in batch])).flatten(0, 1)
    edits = pad([example.edits for example in batch], IGNORED).flatten()
    return cross_entropy(model.heads["edits"](hidden), edits)


def main() -> None:
    options = start(__doc__, steps=1200)
    model = Encoder({"edits": len(EDITS)})
    fine_tune(model, batches_of(examples(options.data), BATCH_TOKENS), loss_of, options)
    model.save_changes(options.out / "tidy.safetensors")
    (options.out / "tidy.json").write_text(json.dumps({"edits": EDITS}) + "\n")


if __name__ == "__main__":
    main()
