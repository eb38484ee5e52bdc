"""Trains the model that gives each word its following mark and its capitals."""

import json
import random
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import torch
from encoder import CLS, IGNORED, SEP, Encoder, WordPieces, pad
from fine_tuning import SEED, batches_of, endless, fine_tune, read_rows, start
from torch.nn.functional import cross_entropy

MARKS = ["", ",", ".", "?"]
CASES = ["lower", "capital", "upper"]
MAX_TOKENS = 80
BATCH_TOKENS = 640
FROM_START_SHARE = 0.15
MEETINGS = "spoken/ami"
# How often each source is drawn, and how many of its rows are joined to teach sentence ends.
# common_voice is left out, so that its dev rows measure text of an unseen kind.
SOURCES = {
    "punctuation/self_dialogue": (15, [1]),
    "punctuation/us_presidents": (13, [1, 1, 2]),
    "punctuation/state_of_the_union": (1, [1]),
    "punctuation/tatoeba": (25, [1, 2, 3, 4, 5, 6]),
    "punctuation/taskmaster": (5, [1, 2, 3, 4]),
    MEETINGS: (41, [1]),
}
TURN_WINDOW_WORDS = 45
# The training text has too little about computers to teach these.
MODERN_SPELLINGS = "API APIs CPU CPUs GPU GPUs GPS HTML JSON NVIDIA PDF SQL URL USB WhatsApp GitHub"
# Acronyms in the training text that are words or names anywhere else.
ALSO_WORDS = {"ADA", "AIDS", "ATs", "CHAP", "IRA", "ISIS", "POW", "REA", "REM", "VI"}
ABBREVIATION = re.compile(r"(mrs?|ms|dr|st|jr|sr|vs|mt|(\w\.)+\w)", re.IGNORECASE)
WORD = re.compile(r"([$#]?\w(?:\S*\w)?%?)((?:[^\w$#]|[$#](?!\w))*)")


@dataclass
class Example:
    ids: list[int]
    marks: list[int]
    cases: list[int]


def mark_of(word: str, gap: str, is_last: bool) -> str:
    is_initial = len(word) == 1 and word.isupper() and word != "I"
    if not is_last and (is_initial or ABBREVIATION.fullmatch(word)):
        gap = gap.removeprefix(".")
    if "?" in gap:
        return "?"
    if re.search(r"[.!;]", gap):
        return "."
    return "," if re.search(r"[,:]|--", gap) else ""


def case_of(word: str, opens_sentence: bool) -> int:
    """The engine capitalises a sentence's first word by rule, so the model is not taught to."""
    letters = word.split("'")[0]
    if len(letters) > 1 and letters.isupper():
        return CASES.index("upper")
    if not word[0].isupper():
        return CASES.index("lower")
    return IGNORED if opens_sentence and letters != "I" else CASES.index("capital")


def make_example(text: str, pieces: WordPieces, rng: random.Random) -> Example:
    found = WORD.findall(text)
    words = []
    opens_sentence = True
    for index, (word, gap) in enumerate(found):
        mark = mark_of(word, gap, index == len(found) - 1)
        words.append((pieces(word.lower()), MARKS.index(mark), case_of(word, opens_sentence)))
        opens_sentence = mark in (".", "?") or gap.endswith(' "')
    last_start = max(0, len(words) - MAX_TOKENS * 2 // 3)
    # The engine's first window starts with the text, so that start is drawn more than its share.
    first = 0 if rng.random() < FROM_START_SHARE else rng.randint(0, last_start)
    example = Example([CLS], [IGNORED], [IGNORED])
    for ids, mark_index, case in words[first:]:
        if len(example.ids) + len(ids) >= MAX_TOKENS:
            example.marks[-1] = IGNORED
            break
        rest = [IGNORED] * (len(ids) - 1)
        example.ids += ids
        example.marks += [*rest, mark_index]
        example.cases += [case, *rest]
    return Example([*example.ids, SEP], [*example.marks, IGNORED], [*example.cases, IGNORED])


def read_texts(folder: Path) -> dict[str, list[str]]:
    return {
        source: [row["text"] for row in read_rows(folder / f"{source}.train.jsonl")]
        for source in SOURCES
    }


def by_words(turns: list[str]) -> list[str]:
    """Each turn once for each window that it fills, since a draw takes one window of it."""
    return [turn for turn in turns for _ in range(1 + len(turn.split()) // TURN_WINDOW_WORDS)]


def examples(texts: dict[str, list[str]]) -> Iterator[Example]:
    rng = random.Random(SEED)
    pieces = WordPieces()
    rows = {source: endless(texts[source], rng) for source in SOURCES}
    rows[MEETINGS] = endless(by_words(texts[MEETINGS]), rng)
    while True:
        [source] = rng.choices(list(SOURCES), [share for share, _ in SOURCES.values()])
        joined = " ".join(next(rows[source]) for _ in range(rng.choice(SOURCES[source][1])))
        yield make_example(joined, pieces, rng)


def loss_of(model: Encoder, batch: list[Example]) -> torch.Tensor:
    hidden = model(pad([example.ids for example in batch])).flatten(0, 1)
    marks = pad([example.marks for example in batch], IGNORED).flatten()
    cases = pad([example.cases for example in batch], IGNORED).flatten()
    mark_loss = cross_entropy(model.heads["marks"](hidden), marks)
    return mark_loss + 0.7 * cross_entropy(model.heads["cases"](hidden), cases)


def usual_spellings(texts: dict[str, list[str]]) -> list[str]:
    """Words such as McDonald, iPhone and NASA, where that is nearly always how they are written."""
    counts = Counter(
        word for rows in texts.values() for text in rows for word in re.findall("[A-Za-z]+", text)
    )
    totals: Counter[str] = Counter()
    for word, count in counts.items():
        totals[word.lower()] += count
    found = {
        word
        for word, count in counts.items()
        if re.search(".[A-Z]", word) and count >= 3 and count > 0.7 * totals[word.lower()]
    } - ALSO_WORDS
    return sorted({word.lower(): word for word in [*found, *MODERN_SPELLINGS.split()]}.values())


def main() -> None:
    options = start(__doc__, steps=3000)
    texts = read_texts(options.data)
    model = Encoder({"marks": len(MARKS), "cases": len(CASES)})
    fine_tune(model, batches_of(examples(texts), BATCH_TOKENS), loss_of, options)
    model.save_changes(options.out / "punctuation.safetensors")
    # The meetings' acronyms are those of one design task.
    written = {source: rows for source, rows in texts.items() if source != MEETINGS}
    labels = {"marks": MARKS, "cases": CASES, "spellings": usual_spellings(written)}
    (options.out / "punctuation.json").write_text(json.dumps(labels) + "\n")


if __name__ == "__main__":
    main()
