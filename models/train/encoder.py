"""MiniLM with linear heads, and the file that stores how training changed it."""

from pathlib import Path

import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file, save_file
from tokenizers import Tokenizer
from transformers import AttentionInterface, AttentionMaskInterface, BertModel
from transformers.masking_utils import eager_mask

REPOSITORY = "sentence-transformers/all-MiniLM-L6-v2"
WIDTH = 384
CLS, SEP = 101, 102
INT8_MAX = 127
IGNORED = -100
# Without the instructions for it, bfloat16 is many times slower than float32.
HAS_BFLOAT16 = torch.cpu._is_avx512_bf16_supported()


class WordPieces:
    """Tokenises word by word, as the engine does, so that each word's pieces are known."""

    def __init__(self) -> None:
        self.tokenizer = Tokenizer.from_file(hf_hub_download(REPOSITORY, "tokenizer.json"))
        self.tokenizer.no_padding()
        self.known: dict[str, list[int]] = {}

    def __call__(self, word: str) -> list[int]:
        if word not in self.known:
            ids = self.tokenizer.encode(word, add_special_tokens=False).ids
            self.known[word] = ids or [self.tokenizer.token_to_id("[UNK]")]
        return self.known[word]


def attend(
    _module: torch.nn.Module,
    query: torch.Tensor,
    key: torch.Tensor,
    value: torch.Tensor,
    mask: torch.Tensor | None,
    scaling: float,
    **_options: object,
) -> tuple[torch.Tensor, None]:
    """Attention in float32. On a CPU, the fused bfloat16 kernel takes a third of each step."""
    with torch.autocast("cpu", enabled=False):
        scores = query.float() @ key.float().transpose(2, 3) * scaling
        weights = (scores if mask is None else scores + mask).softmax(-1)
        return (weights @ value.float()).transpose(1, 2), None


AttentionInterface.register("float32", attend)
AttentionMaskInterface.register("float32", eager_mask)


class Encoder(torch.nn.Module):
    def __init__(self, heads: dict[str, int]) -> None:
        super().__init__()
        # Dropout is slow on a CPU, so the data is varied instead.
        self.bert = BertModel.from_pretrained(
            REPOSITORY,
            add_pooling_layer=False,
            attn_implementation="float32",
            hidden_dropout_prob=0.0,
            attention_probs_dropout_prob=0.0,
        )
        self.bert.embeddings.word_embeddings.requires_grad_(False)
        self.heads = torch.nn.ModuleDict(
            {name: torch.nn.Linear(WIDTH, size) for name, size in heads.items()}
        )

    def forward(self, ids: torch.Tensor) -> torch.Tensor:
        with torch.autocast("cpu", dtype=torch.bfloat16, enabled=HAS_BFLOAT16):
            hidden = self.bert(ids, attention_mask=ids != 0).last_hidden_state
        return hidden.float()

    @torch.no_grad()
    def load_changes(self, path: Path) -> None:
        """Goes on from an earlier run. A head that the file lacks keeps its random start."""
        changes = load_file(path)
        for name, value in self.bert.named_parameters():
            if value.dim() == 1:
                value += changes[name]
            elif value.requires_grad:
                value += changes[name] * changes[f"{name}.scales"][:, None]
        for name, value in self.heads.named_parameters():
            value.copy_(changes.get(f"heads.{name}", value))

    def save_changes(self, path: Path) -> None:
        """Writes the heads whole, and the encoder as differences: matrices in 8 bits a row."""
        published = load_file(hf_hub_download(REPOSITORY, "model.safetensors"))
        tensors = {f"heads.{name}": value for name, value in self.heads.state_dict().items()}
        for name, value in self.bert.named_parameters():
            if not value.requires_grad:
                continue
            change = value.detach() - published[name]
            if change.dim() == 1:
                tensors[name] = change
                continue
            scales = change.abs().amax(dim=1).clamp(min=1e-12) / INT8_MAX
            tensors[name] = (change / scales[:, None]).round().to(torch.int8)
            tensors[f"{name}.scales"] = scales
        save_file(tensors, path)


def pad(rows: list[list[int]], filler: int = 0) -> torch.Tensor:
    length = max(map(len, rows))
    return torch.tensor([row + [filler] * (length - len(row)) for row in rows])
