"""Scores the RTTM files of `npm run eval -- speakers --rttm` with pyannote.metrics."""

import argparse
import warnings

from pyannote.core import Annotation
from pyannote.database.util import load_rttm
from pyannote.metrics.diarization import DiarizationErrorRate


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("truth")
    parser.add_argument("found")
    options = parser.parse_args()
    # With no map of what to score, it warns and scores everything, as ours does.
    warnings.filterwarnings("ignore", message=".*uem.*")
    metric = DiarizationErrorRate(collar=0.25, skip_overlap=True)
    found = load_rttm(options.found)
    for name, truth in load_rttm(options.truth).items():
        metric(truth, found.get(name, Annotation()))
    print(f"error rate: {abs(metric):.2%}")
    for part in ("missed detection", "false alarm", "confusion"):
        print(f"{part}: {metric[part] / metric['total']:.2%}")


if __name__ == "__main__":
    main()
