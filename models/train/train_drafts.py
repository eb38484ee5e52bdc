"""Trains a CTC head on Whisper's frozen encoder. It spells a draft for the decoder to verify."""

import argparse
import json
import random
from pathlib import Path

import numpy as np
import torch
from safetensors.torch import save_file
from tokenizers import Regex, Tokenizer, models, pre_tokenizers, trainers
from torch import nn
from torch.nn import functional

SEED = 1
WIDTH = 256
BLOCKS = 3
BLANK = 0
BATCH_POSITIONS = 6000
DROPOUT = 0.15

Example = tuple[np.ndarray, str]


class DraftHead(nn.Module):
    """models/build/whisper/draft-head.ts builds the same layers."""

    def __init__(self, state_width: int, piece_count: int) -> None:
        super().__init__()
        self.halving = nn.Conv1d(state_width, WIDTH, 3, stride=2, padding=1)
        self.blocks = nn.ModuleList(nn.Conv1d(WIDTH, WIDTH, 3, padding=1) for _ in range(BLOCKS))
        self.pieces = nn.Linear(WIDTH, piece_count)

    def forward(self, states: torch.Tensor) -> torch.Tensor:
        x = functional.gelu(self.halving(self.drop_channels(states.transpose(1, 2))))
        for block in self.blocks:
            x = x + functional.gelu(block(self.drop_channels(x)))
        return self.pieces(self.drop_channels(x).transpose(1, 2))

    def drop_channels(self, x: torch.Tensor) -> torch.Tensor:
        return functional.dropout1d(x, DROPOUT, self.training)


def read_examples(folder: Path) -> list[Example]:
    examples = []
    for listing in sorted(folder.glob("*.jsonl")):
        rows = [json.loads(line) for line in listing.read_text().splitlines()]
        values = np.memmap(listing.with_suffix(".f16"), dtype=np.float16, mode="r")
        start = 0
        for row in rows:
            end = start + row["positions"] * row["width"]
            states = values[start:end].reshape(row["positions"], row["width"])
            examples.append((states, " " + row["text"].lower()))
            start = end
    return examples


def learn_pieces(texts: list[str], count: int) -> Tokenizer:
    """Whisper's own tokens are too many to learn from a few hours."""
    tokenizer = Tokenizer(models.BPE())
    tokenizer.pre_tokenizer = pre_tokenizers.Split(Regex(" ?[a-z']+|."), "isolated")
    trainer = trainers.BpeTrainer(vocab_size=count, special_tokens=["<blank>"], show_progress=False)
    tokenizer.train_from_iterator(texts, trainer)
    return tokenizer


def by_length(examples: list[Example]) -> list[list[Example]]:
    batches: list[list[Example]] = [[]]
    for example in sorted(examples, key=lambda each: len(each[0]) * random.uniform(0.95, 1.05)):
        if (len(batches[-1]) + 1) * len(example[0]) > BATCH_POSITIONS:
            batches.append([])
        batches[-1].append(example)
    return random.sample(batches, len(batches))


def loss_of(head: DraftHead, tokenizer: Tokenizer, batch: list[Example]) -> torch.Tensor:
    states = [torch.tensor(each).bfloat16() for each, _ in batch]
    labels = [torch.tensor(tokenizer.encode(text).ids) for _, text in batch]
    with torch.autocast("cpu", torch.bfloat16):
        logits = head(nn.utils.rnn.pad_sequence(states, batch_first=True))
    return functional.ctc_loss(
        logits.float().log_softmax(-1).transpose(0, 1),
        torch.cat(labels),
        torch.tensor([(len(each) + 1) // 2 for each in states]),
        torch.tensor([len(each) for each in labels]),
        blank=BLANK,
        zero_infinity=True,
    )


def train(examples: list[Example], tokenizer: Tokenizer, epochs: int) -> DraftHead:
    head = DraftHead(examples[0][0].shape[1], tokenizer.get_vocab_size())
    batches = [batch for _ in range(epochs) for batch in by_length(examples)]
    optimiser = torch.optim.AdamW(head.parameters(), weight_decay=0.1, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 2e-3, len(batches), pct_start=0.1)
    for step, batch in enumerate(batches):
        loss = loss_of(head, tokenizer, batch)
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(head.parameters(), 1.0)
        optimiser.step()
        schedule.step()
        if step % 200 == 0:
            print(f"step {step} of {len(batches)}: loss {loss.item():.3f}", flush=True)
    return head.eval()


def save(head: DraftHead, tokenizer: Tokenizer, stem: Path) -> None:
    save_file(
        {name: value.half() for name, value in head.state_dict().items()},
        stem.with_suffix(".safetensors"),
    )
    pieces = ["", *map(tokenizer.id_to_token, range(BLANK + 1, tokenizer.get_vocab_size()))]
    stem.with_suffix(".json").write_text(json.dumps(pieces) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("examples", type=Path, help="what scripts/drafts/make-examples.ts wrote")
    parser.add_argument("--model", default="whisper-base", help="the one that they are from")
    parser.add_argument("--out", type=Path, default=Path(__file__).parent.parent / "trained")
    parser.add_argument("--epochs", type=int, default=18)
    parser.add_argument("--pieces", type=int, default=512)
    arguments = parser.parse_args()
    random.seed(SEED)
    torch.manual_seed(SEED)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    examples = read_examples(arguments.examples)
    tokenizer = learn_pieces([text for _, text in examples], arguments.pieces)
    head = train(examples, tokenizer, arguments.epochs)
    save(head, tokenizer, arguments.out / f"{arguments.model}-draft")


if __name__ == "__main__":
    main()
