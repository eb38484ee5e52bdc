"""The same synthetic voice as src/engine/asr/probe-signal.ts."""

import numpy as np
from numpy.typing import NDArray

SAMPLE_RATE_HZ = 16_000
SAMPLES = 36_000


def probe_signal() -> NDArray[np.float32]:
    time = np.arange(SAMPLES) / SAMPLE_RATE_HZ
    phase = 2 * np.pi * (130 * time - 6 * time**2)
    formants = [500 + 250 * np.sin(9 * time), 1600 + 600 * np.cos(5 * time)]
    signal = np.zeros(SAMPLES)
    for harmonic in range(1, 25):
        gain = sum(1 / (1 + ((120 * harmonic - formant) / 120) ** 2) for formant in formants)
        signal += gain * np.sin(harmonic * phase)
    return np.asarray(0.1 * signal * np.sin(7 * time) ** 2, dtype=np.float32)
