"""Teaches a tiny NeMo model three sentences, well enough to hear them through a microphone."""

from collections.abc import Callable
from typing import Any

import numpy as np
import torch
from nemo_configs import DURATIONS
from numpy.typing import NDArray
from sentences import TEXTS, read_sentences
from torch import Tensor
from torch.nn.utils.rnn import pad_sequence

BATCH = 6
NEVER = -1e4
CLIPS = read_sentences()


def draw_example(random: np.random.Generator) -> tuple[NDArray[np.float32], str]:
    """One or two sentences, at some speed and level, between pauses and over some noise."""
    chosen = random.integers(len(TEXTS), size=1 + int(random.random() < 0.4))
    parts = [np.zeros(random.integers(400, 9000))]
    for index in chosen:
        clip = CLIPS[index]
        times = np.arange(0, len(clip) - 1, random.uniform(0.97, 1.03))
        parts += [np.interp(times, np.arange(len(clip)), clip), np.zeros(random.integers(6000))]
    samples = np.concatenate(parts) * 10 ** random.uniform(-1, 0.2)
    noise = random.normal(0, 10 ** random.uniform(-6, -2.7), len(samples))
    return (samples + noise).astype(np.float32), " ".join(TEXTS[index] for index in chosen)


def padded(rows: list[Tensor]) -> tuple[Tensor, Tensor]:
    return pad_sequence(rows, batch_first=True), torch.tensor([len(row) for row in rows])


def ctc_loss(model: Any, audio: tuple[Tensor, Tensor], tokens: tuple[Tensor, Tensor]) -> Tensor:
    log_probabilities, frames, _ = model(input_signal=audio[0], input_signal_length=audio[1])
    return model.loss(
        log_probs=log_probabilities,
        targets=tokens[0],
        input_lengths=frames,
        target_lengths=tokens[1],
    )


def joint_scores(
    model: Any, audio: tuple[Tensor, Tensor], tokens: tuple[Tensor, Tensor]
) -> tuple[Tensor, Tensor]:
    """As [batch, frames, tokens written so far, scores], with each example's number of frames."""
    encoded, frames = model(input_signal=audio[0], input_signal_length=audio[1])
    predicted = model.decoder(targets=tokens[0], target_length=tokens[1])[0]
    return model.joint.joint(encoded.transpose(1, 2), predicted.transpose(1, 2)), frames


def blanks_and_labels(scores: Tensor, targets: Tensor) -> tuple[tuple[Tensor, ...], ...]:
    """For each frame, the log probability of the blank and of the next token."""
    symbols = scores.log_softmax(-1)
    wanted = targets[:, None, :, None].expand(-1, symbols.shape[1], -1, 1)
    return symbols[..., -1].unbind(1), symbols[:, :, :-1].gather(-1, wanted)[..., 0].unbind(1)


def rnnt_loss(model: Any, audio: tuple[Tensor, Tensor], tokens: tuple[Tensor, Tensor]) -> Tensor:
    """Sums all paths, frame by frame. NeMo's own loss needs a GPU to be quick."""
    scores, frames = joint_scores(model, audio, tokens)
    reached = [torch.full(scores[:, 0, :, 0].shape, NEVER)]
    reached[0][:, 0] = 0
    for blank, label in zip(*blanks_and_labels(scores, tokens[0]), strict=True):
        written = torch.nn.functional.pad(label.cumsum(-1), (1, 0))
        reached.append((reached[-1] - written).logcumsumexp(-1) + written + blank)
    return -torch.stack(reached)[frames, torch.arange(len(frames)), tokens[1]].mean()


def tdt_loss(model: Any, audio: tuple[Tensor, Tensor], tokens: tuple[Tensor, Tensor]) -> Tensor:
    """Sums the paths on which every step moves on."""
    scores, frames = joint_scores(model, audio, tokens)
    blanks, labels = blanks_and_labels(scores[..., : -len(DURATIONS)], tokens[0])
    durations = scores[..., -len(DURATIONS) :].log_softmax(-1)
    batch, length, positions, _ = scores.shape
    waits = durations.permute(1, 3, 0, 2).unbind()

    start = torch.full((batch, positions), NEVER)
    start[:, 0] = 0
    arrivals: list[list[Tensor]] = [[start]] + [[] for _ in range(length + DURATIONS[-1])]
    reached = []
    for frame in range(length + 1):
        reached.append(torch.stack(arrivals[frame]).logsumexp(0))
        if frame == length:
            break
        leaving = reached[frame] + waits[frame]
        emitted = torch.nn.functional.pad(leaving[..., :-1] + labels[frame], (1, 0), value=NEVER)
        for duration, way in enumerate(torch.logaddexp(leaving + blanks[frame], emitted)):
            if duration > 0:
                arrivals[frame + duration].append(way)
    return -torch.stack(reached)[frames, torch.arange(batch), tokens[1]].mean()


def train(
    model: Any, loss_of: Callable[..., Tensor], spell: Callable[[str], str], steps: int
) -> None:
    random = np.random.default_rng(0)
    optimiser = torch.optim.AdamW(model.parameters())
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 8e-3, total_steps=steps)
    model.train()
    for step in range(steps):
        examples = [draw_example(random) for _ in range(BATCH)]
        audio = padded([torch.from_numpy(samples) for samples, _ in examples])
        ids = [model.tokenizer.text_to_ids(spell(text)) for _, text in examples]
        loss = loss_of(model, audio, padded([torch.tensor(row) for row in ids]))
        optimiser.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(model.parameters(), 5)
        optimiser.step()
        schedule.step()
        if step % 50 == 0:
            print(f"step {step}: loss {loss.item():.2f}", flush=True)
