"""The three spoken sentences that ship with Rivulet, for the references that need real speech."""

from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray

FOLDER = Path(__file__).parents[1] / "trained/whisper-silence"
TEXTS = [
    "Please open the window.",
    "We walked along the river until it got dark.",
    "Is that right?",
]


def read_sentences() -> list[NDArray[np.float32]]:
    paths = [FOLDER / f"sentence-{number}.flac" for number in range(1, len(TEXTS) + 1)]
    return [soundfile.read(path, dtype="float32")[0] for path in paths]
