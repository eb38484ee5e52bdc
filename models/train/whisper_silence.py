"""Summarises what Whisper's attention finds in the silence that pads an utterance to 30 s.

Whisper needs that padding: some of its positions soak up attention, and without them the model
loops. But their keys and values hardly depend on what was said. This script runs full windows of
synthesised speech, clusters each head's padding keys, and stores the clusters' mean keys and values
with how many positions each stands for. Attending to those replaces encoding the padding.
"""

import argparse
import itertools
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
import torch
from numpy.typing import NDArray
from safetensors.torch import save_file
from scipy.signal import resample_poly
from torch import Tensor
from torch.nn.functional import one_hot
from transformers import WhisperFeatureExtractor, WhisperForConditionalGeneration

SEED = 0
SAMPLE_RATE_HZ = 16_000
POSITIONS = 1500
SAMPLES_PER_POSITION = 320
HEAD_SIZE = 64
CLUSTERS = 64
# Cluster sizes are stored for windows of every multiple of this many positions.
WINDOW_STEP = 50
# The positions just after the speech are always encoded, so they are not clustered.
MARGIN_POSITIONS = 16
LLOYD_ROUNDS = 4
EMPTY_LOG_COUNT = -1e4

# Each recording is scaled to the next of these peaks, over a quiet room.
PEAKS = (0.5, 0.15, 0.3)
ROOM_NOISE = 0.002


def read_clip(path: Path, peak: float, noise: np.random.Generator) -> NDArray[np.float32]:
    samples, rate_hz = soundfile.read(path)
    samples = np.pad(resample_poly(samples, SAMPLE_RATE_HZ, rate_hz), SAMPLE_RATE_HZ // 4)
    room = noise.normal(0, ROOM_NOISE, len(samples))
    return np.asarray(peak * (samples / np.abs(samples).max() + room), dtype=np.float32)


def attention_inputs(model: Any, features: Tensor) -> dict[str, tuple[Tensor, Tensor]]:
    """Keys and values as [windows, positions, width], for every attention over the audio."""
    found = {}

    def project(name: str, attention: Any, hidden: Tensor) -> None:
        found[name] = (attention.k_proj(hidden), attention.v_proj(hidden))

    encoded = model.encoder(features, output_hidden_states=True)
    for index, layer in enumerate(model.encoder.layers):
        normalised = layer.self_attn_layer_norm(encoded.hidden_states[index])
        project(f"encoder.{index}", layer.self_attn, normalised)
    for index, layer in enumerate(model.decoder.layers):
        project(f"decoder.{index}", layer.encoder_attn, encoded.last_hidden_state)
    return found


def cluster(keys: Tensor) -> Tensor:
    """k-means for each head. Farthest-point seeding gives outlying keys clusters of their own."""
    heads = torch.arange(len(keys))
    seeds = [keys[:, -1]]
    distances = (keys - seeds[0][:, None]).square().sum(-1)
    while len(seeds) < CLUSTERS:
        seeds.append(keys[heads, distances.argmax(1)])
        distances = distances.minimum((keys - seeds[-1][:, None]).square().sum(-1))
    centres = torch.stack(seeds, 1)
    for _ in range(LLOYD_ROUNDS):
        members = one_hot(torch.cdist(keys, centres).argmin(-1), CLUSTERS).float().transpose(1, 2)
        centres = cluster_means(members, keys)
    return members


def cluster_means(members: Tensor, vectors: Tensor) -> Tensor:
    return members @ vectors / members.sum(-1, keepdim=True).clamp(min=1)


def summarise(keys: Tensor, values: Tensor, is_padding: Tensor) -> dict[str, Tensor]:
    """Keys and values as [clusters, heads, size]; log counts as [windows, clusters, heads]."""
    keys, values = (
        x[is_padding].unflatten(1, (-1, HEAD_SIZE)).transpose(0, 1) for x in (keys, values)
    )
    members = cluster(keys)
    positions = is_padding.nonzero()[:, 1]
    shares = 1 / is_padding.sum(0)[positions]
    window_ends = torch.arange(0, POSITIONS + 1, WINDOW_STEP)
    counts = members @ ((positions[:, None] >= window_ends) * shares[:, None])
    return {
        "keys": cluster_means(members, keys).transpose(0, 1),
        "values": cluster_means(members, values).transpose(0, 1),
        "log_counts": counts.log().clamp(min=EMPTY_LOG_COUNT).permute(2, 1, 0),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("size", choices=["tiny", "base", "small"])
    parser.add_argument("recordings", type=Path, nargs="+", help="a few seconds of speech each")
    arguments = parser.parse_args()
    size = arguments.size
    repository = f"openai/whisper-{size}"

    noise = np.random.default_rng(SEED)
    clips = [
        read_clip(path, peak, noise)
        for path, peak in zip(arguments.recordings, itertools.cycle(PEAKS))
    ]
    extractor: Any = WhisperFeatureExtractor.from_pretrained(repository)
    features = extractor(clips, sampling_rate=SAMPLE_RATE_HZ, return_tensors="pt").input_features
    ends = torch.tensor([len(clip) // SAMPLES_PER_POSITION + MARGIN_POSITIONS for clip in clips])
    is_padding = torch.arange(POSITIONS) >= ends[:, None]

    model = WhisperForConditionalGeneration.from_pretrained(repository).model
    with torch.inference_mode():
        tensors = {
            f"{name}.{part}": tensor.half().contiguous()
            for name, (keys, values) in attention_inputs(model, features).items()
            for part, tensor in summarise(keys, values, is_padding).items()
        }
    save_file(
        tensors, Path(__file__).parents[1] / "trained/whisper-silence" / f"{size}.safetensors"
    )


if __name__ == "__main__":
    main()
