"""Text with the words and punctuation that tidying deletes: from AMI, from Disfl-QA, and made."""

import random
import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from encoder import IGNORED
from fine_tuning import endless, read_rows
from utterance import stretches_of

KEEP, DELETE = 0, 1
# A word or one punctuation mark, with its label. The engine splits text in the same way.
Token = tuple[str, int]
TOKEN = re.compile(r"[$€£#]?[^\W_]+(?:[^\s\w—–…][^\W_]+)*(?:%|-(?!\S))?|\.{3}|--|[,.?!;:—–…]")
FILLER = re.compile(r"u+[hm]+|e+r+m*|eh|m{2,}|hm+|\w+-", re.IGNORECASE)
# Between a reparandum and its repair, AMI leaves these unlabelled.
EDITING_WORDS = {"sorry", "no", "or", "well", "oh", "yeah", "rather"}
CORRECTIONS = [
    *("no", "no wait", "no wait", "wait", "wait no", "sorry", "no sorry", "i mean", "i mean"),
    *("or rather", "actually", "no actually", "actually no", "oh no", "um no", "uh i mean"),
    "no no",
    *("sorry i mean", "i meant", "no i mean", "make that", "no make that", "oops", "er", "hang on"),
]
FILLERS = ["um", "um", "uh", "uh", "er", "erm", "hmm", "umm"]
LEADS = re.compile(r"at|on|in|to|for|by|from|with|the|a|my|next|this|until|about", re.IGNORECASE)
# Words of one kind, which a speaker may take for one another.
KINDS = [
    "one two three four five six seven eight nine ten twelve twenty thirty fifty",
    "2 3 4 5 6 7 8 9 10 12 15 20 40 100 3:30 $5 $20",
    "monday tuesday wednesday thursday friday saturday sunday today tomorrow tonight",
    "january february april june july august september october november december",
    "red blue green black white yellow",
    "tom mary john sarah david anna peter maria james lisa",
    "boston london paris chicago berlin australia france japan",
    "morning afternoon evening night week month year",
    "mother father sister brother wife husband boss friend",
    "left right first second last small large big",
    "coffee tea milk water wine beer lunch dinner breakfast",
]
HELD_OUT_ONE_IN = 10


def is_word(text: str) -> bool:
    return any(letter.isalnum() for letter in text)


def labelled(text: str, label: int = KEEP) -> list[Token]:
    return [(token, label) for token in TOKEN.findall(text)]


def from_meeting(row: dict[str, Any]) -> list[Token]:
    tokens: list[Token] = []
    in_edit = False
    for match in TOKEN.finditer(row["text"]):
        text = match[0]
        is_reparandum = any(s["start"] <= match.start() < s["end"] for s in row["reparanda"])
        if not is_word(text):
            follows_deletion = bool(tokens) and tokens[-1][1] != KEEP
            tokens.append((text, IGNORED if follows_deletion and text == "," else KEEP))
        elif is_reparandum or FILLER.fullmatch(text):
            tokens.append((text, DELETE))
            in_edit = in_edit or is_reparandum
        else:
            in_edit = in_edit and text.lower() in EDITING_WORDS
            tokens.append((text, IGNORED if in_edit else KEEP))
    return tokens


def from_correction(row: dict[str, Any]) -> list[Token] | None:
    """None unless deleting one run of words gives the fluent question."""
    tokens = TOKEN.findall(row["disfluent"])
    places = [index for index, token in enumerate(tokens) if is_word(token)]
    said = [tokens[index].lower() for index in places]
    meant = [token.lower() for token in TOKEN.findall(row["fluent"]) if is_word(token)]
    extra = len(said) - len(meant)
    for first in range(len(meant) if extra > 0 else 0):
        if said[:first] + said[first + extra :] == meant:
            start = places[first - 1] + 1 if first else 0
            deleted = range(start, places[first + extra])
            return [(token, DELETE if at in deleted else KEEP) for at, token in enumerate(tokens)]
    return None


class DisfluencyMix:
    def __init__(self, data: Path, rng: random.Random) -> None:
        self.rng = rng
        turns = [row for row in read_rows(data / "spoken/ami.train.jsonl") if "reparanda" in row]
        self.turns = endless([r for r in turns for _ in range(1 + len(r["text"]) // 250)], rng)
        # The evaluation holds out the same rows.
        questions = [
            row
            for row in read_rows(data / "spoken/self-corrections.train.jsonl")
            if zlib.crc32(row["id"].encode()) % HELD_OUT_ONE_IN
        ]
        self.corrections = endless([t for t in map(from_correction, questions) if t], rng)
        texts = {
            name: [row["text"] for row in read_rows(data / f"punctuation/{name}.train.jsonl")]
            for name in ("tatoeba", "taskmaster", "self_dialogue", "us_presidents")
        }
        sentences = [
            s for rows in texts.values() for t in rows for s in re.split(r"(?<=[.?!]) ", t)
        ]
        fluent = [s for s in sentences if not any(map(FILLER.fullmatch, TOKEN.findall(s)))]
        self.fluent = endless(fluent, rng)
        misleading = re.compile(
            r"\b(no|wait|sorry|mean|actually|rather|or)\b|\b(\w+),? \2\b", re.IGNORECASE
        )
        self.misleading = endless([s for s in fluent if misleading.search(s)], rng)
        self.kind_of = {word: kind.split() for kind in KINDS for word in kind.split()}
        with_kind = [s for s in fluent if self.kind_of.keys() & s.lower().strip(".?!").split()]
        self.with_kind = endless(with_kind, rng)
        requests = [r for r in read_rows(data / "intents/massive.train.jsonl") if r["slots"]]
        self.requests = endless(requests, rng)
        self.values: dict[str, list[str]] = defaultdict(list)
        for row in requests:
            for text, slot in stretches_of(row):
                self.values[slot or ""].append(text)

    def __iter__(self) -> Iterator[list[Token]]:
        shares: list[tuple[float, Callable[[], list[Token]]]] = [
            (30, self._meeting),
            (17, lambda: next(self.corrections)),
            (53, self._made),
        ]
        while True:
            [(_, make)] = self.rng.choices(shares, [share for share, _ in shares])
            tokens = make()
            is_bare = self.rng.random() < 0.25
            yield [token for token in tokens if is_word(token[0]) or not is_bare]

    def _meeting(self) -> list[Token]:
        """A recogniser puts a comma after a reparandum, where AMI's transcribers put none."""
        tokens = from_meeting(next(self.turns))
        if self.rng.random() < 0.6:
            return tokens
        with_commas: list[Token] = []
        for token, following in zip(tokens, [*tokens[1:], (".", KEEP)], strict=True):
            with_commas.append(token)
            if token[1] == DELETE and following[1] == KEEP and is_word(following[0]):
                with_commas += [(",", DELETE)] * (self.rng.random() < 0.7)
        return with_commas

    def _made(self) -> list[Token]:
        makers: list[Callable[[], list[Token]]] = [
            lambda: labelled(next(self.fluent)),
            lambda: labelled(next(self.misleading)),
            lambda: self._stumbled(labelled(next(self.fluent))),
            self._wrong_word,
            self._wrong_value,
            self._digits,
        ]
        chosen = self.rng.choices(makers, [2, 3, 3, 2.5, 1.5, 0.3], k=self.rng.choice([1, 1, 2, 3]))
        return [token for make in chosen for token in make()]

    def _digits(self) -> list[Token]:
        """A repeat inside a number is meant."""
        digits = self.rng.sample(["oh", "one", "two", "four", "five", "seven", "eight", "nine"], 3)
        lead = self.rng.choice(["call", "my number is", "the code is", "room", "it ends in", ""])
        return labelled(f"{lead} {' '.join(self.rng.choices(digits, k=self.rng.randint(3, 7)))}.")

    def _stumbled(self, tokens: list[Token]) -> list[Token]:
        """Adds a filler, or says some words twice."""
        places = [at for at, (text, _) in enumerate(tokens) if is_word(text)]
        if not places:
            return tokens
        at = self.rng.choice([0, *places])
        comma = self.rng.choice([",", ",", ""])
        if self.rng.random() < 0.5:
            before = comma if at > 0 and is_word(tokens[at - 1][0]) else ""
            added = f"{before} {self.rng.choice(FILLERS)}{comma}"
        else:
            repeated = [text for text, _ in tokens[at : at + self.rng.choice([1, 1, 2, 2, 3])]]
            is_emphasis = len(repeated) == 1 and len(repeated[0]) > 3 and self.rng.random() < 0.7
            if is_emphasis or not all(map(is_word, repeated)) or repeated[0] in self.kind_of:
                return tokens
            added = f"{' '.join(repeated)}{comma} {self.rng.choice(['', '', '', 'uh' + comma])}"
        return tokens[:at] + labelled(added, DELETE) + tokens[at:]

    def _corrected(self, before: list[Token], wrong: str, rest: list[Token]) -> list[Token]:
        """The speaker says `wrong`, takes it back, and may go back a word or two for the repair."""
        rng = self.rng
        back = 0
        while back < min(2, len(before)) and LEADS.fullmatch(before[-back - 1][0]):
            back += 1
        split = len(before) - (back if rng.random() < 0.7 else 0)
        retraced = " ".join(text for text, _ in before[split:])
        opening, closing = tuple(rng.choice([",,", ",,", ",,", "  ", ", ", ".,", "—,", "——"]))
        correction = rng.choice(CORRECTIONS)
        if rng.random() < 0.25 and correction.startswith(("no ", "wait ", "sorry ")):
            correction = correction.replace(" ", ", ", 1)
        taken_back = labelled(f"{retraced} {wrong}{opening} {correction}{closing}", DELETE)
        return before[:split] + taken_back + before[split:] + rest

    def _wrong_word(self) -> list[Token]:
        tokens = labelled(next(self.with_kind))
        places = [at for at, (text, _) in enumerate(tokens) if text.lower() in self.kind_of]
        if not places:
            return tokens
        at = self.rng.choice(places)
        wrong = self.rng.choice(self.kind_of[tokens[at][0].lower()])
        if self.rng.random() < 0.12:
            return tokens[:at] + labelled(f"{wrong} {self.rng.choice(['or', 'and'])}") + tokens[at:]
        return self._corrected(tokens[:at], wrong, tokens[at:])

    def _wrong_value(self) -> list[Token]:
        stretches = stretches_of(next(self.requests))
        at = self.rng.choice([index for index, (_, slot) in enumerate(stretches) if slot])
        before = labelled("".join(text for text, _ in stretches[:at]))
        rest = labelled("".join(text for text, _ in stretches[at:]) + ".")
        return self._corrected(before, self.rng.choice(self.values[stretches[at][1] or ""]), rest)
