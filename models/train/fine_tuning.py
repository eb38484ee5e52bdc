"""The training loop that the models share. It is seeded, and resumes from its checkpoint."""

import argparse
import itertools
import json
import random
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Protocol, TypeVar

import torch
from encoder import Encoder

SEED = 1
WARM_UP_STEPS = 80
DECAYING_SHARE = 1 / 3
HEAD_RATE_FACTOR = 10
CHECKPOINT_STEPS = 100
POOL_EXAMPLES = 2048


class Tokenised(Protocol):
    ids: list[int]


Example = TypeVar("Example", bound=Tokenised)


def start(description: str | None, steps: int) -> argparse.Namespace:
    """Reads the command line, and fixes all that could make two runs differ."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="holds intents/, punctuation/ and spoken/")
    parser.add_argument("--out", type=Path, default=Path(__file__).parent.parent / "trained")
    parser.add_argument("--checkpoint", type=Path, required=True)
    parser.add_argument("--start", type=Path, help="trained weights to go on from")
    parser.add_argument("--steps", type=int, default=steps)
    parser.add_argument("--rate", type=float, default=2e-4, help="the highest learning rate")
    torch.manual_seed(SEED)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    return parser.parse_args()


def read_rows(path: Path) -> list[dict[str, Any]]:
    with path.open(encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def endless(rows: list[Any], rng: random.Random) -> Iterator[Any]:
    while True:
        yield from rng.sample(rows, len(rows))


def by_length(examples: list[Example], batch_tokens: int) -> list[list[Example]]:
    """Batches examples of like length, so that little time goes on padding."""
    batches: list[list[Example]] = [[]]
    for example in sorted(examples, key=lambda example: len(example.ids)):
        if (len(batches[-1]) + 1) * len(example.ids) > batch_tokens and batches[-1]:
            batches.append([])
        batches[-1].append(example)
    return batches


def batches_of(examples: Iterator[Example], batch_tokens: int) -> Iterator[list[Example]]:
    rng = random.Random(SEED)
    while True:
        batches = by_length(list(itertools.islice(examples, POOL_EXAMPLES)), batch_tokens)
        yield from rng.sample(batches, len(batches))


def fine_tune(
    model: Encoder,
    batches: Iterator[list[Example]],
    loss_of: Callable[[Encoder, list[Example]], torch.Tensor],
    options: argparse.Namespace,
) -> None:
    body = [value for value in model.bert.parameters() if value.requires_grad]
    groups = [{"params": body}, {"params": list(model.heads.parameters())}]
    optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.0, fused=True)
    done = 0
    if options.checkpoint.exists():
        done, weights, moments = torch.load(options.checkpoint)
        model.load_state_dict(weights)
        optimiser.load_state_dict(moments)
    elif options.start:
        model.load_changes(options.start)
    losses = []
    for step, batch in itertools.islice(enumerate(batches, 1), done, options.steps):
        left = (options.steps - step + 1) / (options.steps * DECAYING_SHARE)
        for group, factor in zip(optimiser.param_groups, (1, HEAD_RATE_FACTOR), strict=True):
            group["lr"] = options.rate * factor * min(step / WARM_UP_STEPS, 1, left)
        loss = loss_of(model, batch)
        optimiser.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(body, 1.0, foreach=True)
        optimiser.step()
        losses.append(loss.item())
        if step % CHECKPOINT_STEPS == 0 or step == options.steps:
            staging = options.checkpoint.with_suffix(".part")
            torch.save((step, model.state_dict(), optimiser.state_dict()), staging)
            staging.replace(options.checkpoint)
            mean = sum(losses) / len(losses)
            print(f"step {step}: loss {mean:.3f}, {time.process_time():.0f} s of CPU", flush=True)
            losses.clear()
