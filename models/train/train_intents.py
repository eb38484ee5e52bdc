"""Trains one encoder for the domain detector, follow-ups and the three built-in domains."""

import itertools
import json
import random
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import torch
from encoder import CLS, IGNORED, SEP, Encoder, WordPieces, pad
from fine_tuning import SEED, batches_of, by_length, fine_tune, read_rows, start
from torch.nn.functional import cross_entropy
from utterance import DOMAINS, UNKNOWN_SLOT, Utterance, from_massive, from_riva
from utterance_mix import UtteranceMix

SETS = {"weather": "riva_weather", "navigation": "riva_navigation", "assistant": "massive"}
BATCH_TOKENS = 576
MASK = 103
MASKED_SHARE = 0.04
SMOOTHING = 0.03
SLOT_WEIGHT = 2.5
COUNTED_SENTENCES = 100_000
MIN_WORD_COUNT = 4
# BERT's own split: a run of letters and digits, or one other character.
WORD = re.compile(r"[^\W_]+|\S")

Labels = dict[str, list[str]]


@dataclass
class Example:
    ids: list[int]
    # One for each token; only a word's first piece is taught.
    tags: list[int]
    utterance: Utterance


def read_labels(folder: Path) -> Labels:
    labels = {"domain": DOMAINS, "follow_up": ["no", "yes"]}
    for domain, name in SETS.items():
        rows = read_rows(folder / f"{name}.train.jsonl")
        slots = sorted({slot["label"] for row in rows for slot in row["slots"]})
        labels[f"{domain}_intents"] = sorted({row["intent"] for row in rows})
        labels[f"{domain}_tags"] = ["O", *(f"{edge}-{slot}" for slot in slots for edge in "BI")]
    return labels


def tokenise(utterance: Utterance, labels: Labels, pieces: WordPieces) -> Example:
    names = labels.get(f"{utterance.head}_tags", [])
    ids, tags = [CLS], [IGNORED]
    for text, slot in utterance.stretches:
        for index, word in enumerate(WORD.findall(text)):
            name = f"{'I' if index else 'B'}-{slot}" if slot else "O"
            ids += pieces(word)
            tags += [names.index(name) if names and slot != UNKNOWN_SLOT else IGNORED]
            tags += [IGNORED] * (len(pieces(word)) - 1)
    return Example([*ids, SEP], [*tags, IGNORED], utterance)


def encode(model: Encoder, ids: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
    hidden = model(ids)
    is_token = (ids != 0).unsqueeze(-1)
    return hidden, (hidden * is_token).sum(1) / is_token.sum(1)


def domain_loss(logits: torch.Tensor, batch: list[Example]) -> torch.Tensor:
    is_right = torch.tensor([[name in e.utterance.domains for name in DOMAINS] for e in batch])
    return -logits.log_softmax(-1).masked_fill(~is_right, -1e4).logsumexp(-1).mean()


def intent_targets(batch: list[Example], domain: str, labels: Labels) -> torch.Tensor:
    names = labels[f"{domain}_intents"]
    return torch.tensor(
        [
            names.index(u.intent) if u.head == domain and u.intent else IGNORED
            for u in (example.utterance for example in batch)
        ]
    )


def tag_targets(batch: list[Example], domain: str) -> torch.Tensor:
    rows = [e.tags if e.utterance.head == domain else [IGNORED] * len(e.tags) for e in batch]
    return pad(rows, IGNORED).flatten()


def loss_of(model: Encoder, batch: list[Example], labels: Labels) -> torch.Tensor:
    ids = pad([example.ids for example in batch])
    ids = ids.masked_fill((torch.rand(ids.shape) < MASKED_SHARE) & (ids > MASK), MASK)
    hidden, pooled = encode(model, ids)
    follows = torch.tensor([int(example.utterance.is_follow_up) for example in batch])
    loss = 0.5 * domain_loss(model.heads["domain"](pooled), batch)
    loss += 0.5 * cross_entropy(model.heads["follow_up"](pooled), follows, label_smoothing=0.01)
    for domain in SETS:
        logits = model.heads[f"{domain}_intents"](pooled)
        targets = intent_targets(batch, domain, labels)
        total = cross_entropy(logits, targets, reduction="sum", label_smoothing=SMOOTHING)
        loss += total / len(batch)
        logits = model.heads[f"{domain}_tags"](hidden.flatten(0, 1))
        total = cross_entropy(logits, tag_targets(batch, domain), reduction="sum")
        loss += SLOT_WEIGHT * total / BATCH_TOKENS
    return loss


@torch.no_grad()
def calibrate(model: Encoder, dev: list[Example], labels: Labels) -> None:
    """Divides each head by the temperature that fits the dev files best. None is made sharper."""
    batches = by_length(dev, BATCH_TOKENS)
    dev = [example for batch in batches for example in batch]
    states = [encode(model, pad([example.ids for example in batch])) for batch in batches]
    tokens = torch.cat([hidden.flatten(0, 1) for hidden, _ in states])
    pooled = torch.cat([pooled for _, pooled in states])
    cases: dict[str, tuple[torch.Tensor, torch.Tensor | None]] = {"domain": (pooled, None)}
    for domain in SETS:
        tags = torch.cat([tag_targets(batch, domain) for batch in batches])
        cases[f"{domain}_tags"] = (tokens[tags != IGNORED], tags[tags != IGNORED])
        intents = intent_targets(dev, domain, labels)
        cases[f"{domain}_intents"] = (pooled[intents != IGNORED], intents[intents != IGNORED])
    for name, (inputs, targets) in cases.items():
        logits = model.heads[name](inputs)
        losses = {
            t: domain_loss(logits / t, dev)
            if targets is None
            else cross_entropy(logits / t, targets)
            for t in (tenths / 10 for tenths in range(10, 31))
        }
        temperature = min(losses, key=lambda t: losses[t].item())
        for value in model.heads[name].parameters():
            value /= temperature
        right = "" if targets is None else f"{(logits.argmax(-1) == targets).float().mean():.4f}"
        print(f"{name}: temperature {temperature} {right}")


def count_words(mix: UtteranceMix) -> dict[str, int]:
    """The words that the engine corrects a typing error to, and how often each is drawn."""
    drawn = itertools.islice(mix.untyped(), COUNTED_SENTENCES)
    counts = Counter(word for each in drawn if each.head for word in each.words if word.isalpha())
    return {word: count for word, count in counts.most_common() if count >= MIN_WORD_COUNT}


def main() -> None:
    options = start(__doc__, steps=1800)
    folder = options.data / "intents"
    labels = read_labels(folder)
    pieces = WordPieces()
    model = Encoder({name: len(names) for name, names in labels.items()})
    mix = UtteranceMix(options.data, random.Random(SEED))
    batches = batches_of((tokenise(each, labels, pieces) for each in mix), BATCH_TOKENS)
    fine_tune(model, batches, lambda model, batch: loss_of(model, batch, labels), options)
    dev = [
        tokenise((from_massive if domain == "assistant" else from_riva)(row), labels, pieces)
        for domain, name in SETS.items()
        for row in read_rows(folder / f"{name}.dev.jsonl")
    ]
    calibrate(model, dev, labels)
    model.save_changes(options.out / "intents.safetensors")
    (options.out / "intents.json").write_text(json.dumps(labels) + "\n")
    (options.out / "intents-words.json").write_text(json.dumps(count_words(mix)) + "\n")


if __name__ == "__main__":
    main()
