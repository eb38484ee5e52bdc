"""NeMo's architectures, at sizes small enough to keep their exports in the repository."""

from typing import Any

MODULES = "nemo.collections.asr.modules"
LETTERS = list(" abcdefghijklmnopqrstuvwxyz'")
DURATIONS = [0, 1, 2, 3, 4]
WIDTH = 48

Config = dict[str, Any]


def preprocessor(bands: int, window_seconds: float) -> Config:
    return {
        "_target_": f"{MODULES}.AudioToMelSpectrogramPreprocessor",
        "normalize": "per_feature",
        "window_size": window_seconds,
        "window_stride": 0.01,
        "features": bands,
        "n_fft": 512,
        "dither": 0.0,
        "pad_to": 0,
    }


def jasper(is_separable: bool) -> Config:
    """With separable convolutions, this is QuartzNet."""

    def block(kernel: int, stride: int, repeat: int) -> Config:
        return {
            "filters": 16,
            "repeat": repeat,
            "kernel": [kernel],
            "stride": [stride],
            "dilation": [1],
            "dropout": 0.0,
            "residual": repeat > 1,
            "separable": is_separable,
        }

    return {
        "labels": LETTERS,
        "preprocessor": preprocessor(64, 0.02),
        "encoder": {
            "_target_": f"{MODULES}.ConvASREncoder",
            "feat_in": 64,
            "activation": "relu",
            "conv_mask": True,
            "jasper": [block(11, 2, 1), block(7, 1, 2)],
        },
        "decoder": ctc_head(16, LETTERS),
    }


def ctc_head(width: int, labels: list[str]) -> Config:
    return {
        "_target_": f"{MODULES}.ConvASRDecoder",
        "feat_in": width,
        "num_classes": len(labels) or -1,
        "vocabulary": labels,
    }


def fast_conformer(bands: int, tokenizer_folder: str, layers: int = 2) -> Config:
    return {
        "tokenizer": {"dir": tokenizer_folder, "type": "bpe"},
        "preprocessor": preprocessor(bands, 0.025),
        "encoder": {
            "_target_": f"{MODULES}.ConformerEncoder",
            "feat_in": bands,
            "n_layers": layers,
            "d_model": WIDTH,
            "n_heads": 2,
            "ff_expansion_factor": 2,
            "subsampling": "dw_striding",
            "subsampling_factor": 8,
            "subsampling_conv_channels": 8,
            "conv_kernel_size": 9,
            "pos_emb_max_len": 400,
            "dropout": 0.0,
            "dropout_pre_encoder": 0.0,
            "dropout_att": 0.0,
            "dropout_emb": 0.0,
        },
    }


def fast_conformer_ctc(tokenizer_folder: str) -> Config:
    return {**fast_conformer(80, tokenizer_folder), "decoder": ctc_head(WIDTH, [])}


def transducer(tokenizer_folder: str, has_durations: bool) -> Config:
    """With durations this is a TDT with Parakeet's 128 bands, and without them an RNN-T."""
    durations = {"durations": DURATIONS} if has_durations else {}
    return {
        **fast_conformer(128 if has_durations else 80, tokenizer_folder, 2 if has_durations else 1),
        "model_defaults": {"enc_hidden": WIDTH, "pred_hidden": 16, "joint_hidden": WIDTH},
        "decoder": {
            "_target_": f"{MODULES}.RNNTDecoder",
            "blank_as_pad": True,
            "prednet": {"pred_hidden": 16, "pred_rnn_layers": 2},
        },
        "joint": {
            "_target_": f"{MODULES}.RNNTJoint",
            "log_softmax": None,
            "num_extra_outputs": len(DURATIONS) if has_durations else 0,
            "jointnet": {"joint_hidden": WIDTH, "activation": "relu"},
        },
        "decoding": {
            "strategy": "greedy",
            "model_type": "tdt" if has_durations else "rnnt",
            "greedy": {"max_symbols": 10},
            **durations,
        },
        "loss": (
            {"loss_name": "tdt_pytorch", "tdt_pytorch_kwargs": durations}
            if has_durations
            else {"loss_name": "pytorch"}
        ),
    }
