"""Writes nemo/: small models as NeMo itself exports them, and NeMo's own tokens and times for each.

Needs `torch==2.13.0` and `nemo_toolkit[asr]==3.0.0`. The FastConformers learn three sentences,
the transducers with capitals and punctuation. Jasper and QuartzNet keep their random weights.
"""

import argparse
import json
import re
import tempfile
from pathlib import Path
from typing import Any

import nemo_configs
import sentencepiece
import torch
from nemo.collections.asr import models
from nemo_training import ctc_loss, rnnt_loss, tdt_loss, train
from omegaconf import OmegaConf
from sentences import TEXTS, read_sentences

OUTPUT = Path(__file__).with_name("nemo")
NAMES = ["jasper", "quartznet", "conformer-ctc", "conformer-rnnt", "parakeet-tdt"]


def plain(text: str) -> str:
    return re.sub(r"[.?]", "", text.lower())


def make_tokenizer(texts: list[str]) -> str:
    folder = Path(tempfile.mkdtemp())
    sentencepiece.SentencePieceTrainer.train(
        sentence_iterator=iter(texts),
        model_prefix=folder / "tokenizer",
        model_type="bpe",
        vocab_size=72,
        bos_id=-1,
        eos_id=-1,
        minloglevel=2,
    )
    (folder / "vocab.txt").write_text((folder / "tokenizer.vocab").read_text())
    return str(folder)


def make_model(name: str) -> Any:
    torch.manual_seed(0)
    if name in ("jasper", "quartznet"):
        config = nemo_configs.jasper(is_separable=name == "quartznet")
        return models.EncDecCTCModel(OmegaConf.create(config))
    if name == "conformer-ctc":
        config = nemo_configs.fast_conformer_ctc(make_tokenizer([plain(text) for text in TEXTS]))
        model = models.EncDecCTCModelBPE(OmegaConf.create(config))
        train(model, ctc_loss, plain, steps=300)
        return model
    config = nemo_configs.transducer(make_tokenizer(TEXTS), has_durations=name == "parakeet-tdt")
    model = models.EncDecRNNTBPEModel(OmegaConf.create(config))
    train(model, tdt_loss if name == "parakeet-tdt" else rnnt_loss, str, steps=500)
    return model


def recognise(model: Any, samples: torch.Tensor) -> dict[str, list[int]]:
    """NeMo's greedy tokens, each with the frame at which it was written."""
    outputs = model(input_signal=samples[None], input_signal_length=torch.tensor([len(samples)]))
    if hasattr(model, "joint"):
        [best] = model.decoding.rnnt_decoder_predictions_tensor(*outputs, return_hypotheses=True)
        return {
            "tokens": [int(token) for token in best.y_sequence],
            "frames": [int(frame) for frame in best.timestamp],
        }
    path = outputs[2][0, : outputs[1][0]].tolist()
    blank = len(model.decoder.vocabulary)
    frames = [at for at, token in enumerate(path) if token not in (blank, *path[at - 1 : at])]
    return {"tokens": [path[frame] for frame in frames], "frames": frames}


def write(name: str) -> None:
    model = make_model(name).eval()
    folder = OUTPUT / name
    folder.mkdir(parents=True, exist_ok=True)
    clips = [torch.from_numpy(clip) for clip in read_sentences()]
    tokens = list((model.joint if hasattr(model, "joint") else model.decoder).vocabulary)
    with torch.no_grad():
        results = [recognise(model, clip) for clip in clips]
        features = model.preprocessor(
            input_signal=clips[0][None], length=torch.tensor([len(clips[0])])
        )[0]
    for result in results:
        print(name, "".join(tokens[token] for token in result["tokens"])[:80])
    frame = features[0, :, 40].double().round(decimals=3).tolist()
    reference = {"featuresOfFrame40": frame, "sentences": results}
    (OUTPUT / f"{name}.json").write_text(json.dumps(reference) + "\n")

    model.export(str(folder / "model.onnx"))
    lines = [f"{token.replace(' ', '▁')} {id}\n" for id, token in enumerate([*tokens, "<blk>"])]
    (folder / "vocab.txt").write_text("".join(lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=NAMES, help=", ".join(NAMES))
    for name in parser.parse_args().names:
        write(name)


if __name__ == "__main__":
    main()
