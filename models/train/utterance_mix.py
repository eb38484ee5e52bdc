"""The endless, varied stream of sentences that the intent model learns from."""

import random
import re
import string
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from fine_tuning import endless, read_rows
from utterance import UNKNOWN_SLOT, Utterance, as_weather, from_massive, from_riva, stretches_of
from wording import NUMBERS, Stretches, Wording, invent_name

DIGITS = {word: str(value) for value, word in enumerate(NUMBERS, 1)} | {
    "fifteen": "15",
    "twenty": "20",
    "thirty": "30",
    "forty five": "45",
    "fifty": "50",
}
SPOKEN_NUMBER = re.compile(rf"\b({'|'.join(DIGITS)})\b")
# Everyday sentences on these subjects might be requests, so they are not taught as "no match".
NEAR_A_DOMAIN = re.compile(r"weather|rain|snow|sunny|cloud|wind|cold|hot\b|way to|how far|get to")
STATEMENT = re.compile(r"(he|she|they|tom|mary|the|a|we|it|his|her|this|that|there|i|you)\b.*\.$")
COMMAND = re.compile(
    r"(add|book|brew|call|cancel|change|check|clean|clear|create|delete|dim|disable|drive|email|end"
    r"|erase|exit|find|get|give|guide|lower|make|mute|navigate|open|order|pause|play|post|put|quit"
    r"|raise|read|remind|remove|reply|schedule|send|set|show|shut|start|stop|switch|take|tell|turn"
    r"|tweet|wake) "
)
# In MASSIVE, "don't wake me" removes an alarm, so such commands are not taught as "no match".
MAY_BE_NEGATED = re.compile("alarm_set|music_likeness")
NEGATION = re.compile(r"\b(don't|do not)\b")
NAVIGATION_COMMANDS = [
    f"navigation.{name}"
    for name in ("stopnavigation", "startnavigation", "startnavigationpoi", "showmap")
]
HELD_OUT = Path(__file__).parents[2] / "bench" / "eval" / "nlp" / "free-wording.txt"
FRESH_VALUES = {"weatherplace": "weather_place", "weatherforecastdaily": "day"} | {
    "weathertime": "time",
    "destinationplace": "address",
    "sourceplace": "address",
    "poiplace": "poi",
    "distance": "number",
}


class UtteranceMix:
    def __init__(self, data: Path, rng: random.Random) -> None:
        self.rng = rng
        massive, snips, weather, navigation, clinc = (
            read_rows(data / "intents" / f"{name}.train.jsonl")
            for name in ("massive", "snips", "riva_weather", "riva_navigation", "clinc_oos")
        )
        self.values: dict[str, list[str]] = defaultdict(list)
        for row in massive + snips:
            for text, slot in stretches_of(row):
                if slot:
                    self.values[f"{row['domain']}/{slot}"].append(text)
        known = {
            "known_city": self.values["snips/city"],
            "known_region": self.values["snips/state"] + self.values["snips/country"],
            "known_park": self.values["snips/geographic_poi"],
        }
        self.wordings = {name: Wording(name, known, rng) for name in ("weather", "navigation")}
        everyday = [
            row["text"].lower()
            for name in ("tatoeba", "common_voice")
            for row in read_rows(data / "punctuation" / f"{name}.train.jsonl")
            if len(row["text"]) < 80 and not NEAR_A_DOMAIN.search(row["text"].lower())
        ]
        self.words = sorted({word for text in everyday for word in re.findall("[a-z]+", text)})
        self.everyday = endless(everyday, rng)
        self.massive = endless(massive, rng)
        self.riva = {"weather": endless(weather, rng), "navigation": endless(navigation, rng)}
        self.clinc = endless(clinc, rng)
        questions = read_rows(data / "spoken" / "self-corrections.train.jsonl")
        self.questions = endless([row["fluent"] for row in questions], rng)
        self.commands = endless(
            [
                row
                for row in massive
                if COMMAND.match(row["text"]) and not MAY_BE_NEGATED.search(row["intent"])
            ],
            rng,
        )
        self.negative = endless([row for row in massive if NEGATION.search(row["text"])], rng)
        lines = HELD_OUT.read_text(encoding="utf-8").splitlines()
        self.held_out = {tuple(Utterance([(line, None)], []).words) for line in lines if line}
        self.real_weather = endless(
            [row for row in massive if row["intent"] == "weather_query"] * 3
            + [row for row in snips if row["intent"] == "GetWeather"],
            rng,
        )

    def __iter__(self) -> Iterator[Utterance]:
        return map(self._as_typed, self.untyped())

    def untyped(self) -> Iterator[Utterance]:
        shares: list[tuple[float, Callable[[], Utterance]]] = [
            (50, lambda: self._assistant(next(self.massive))),
            (0.7, lambda: self._assistant(next(self.negative))),
            (3, lambda: self._riva("weather")),
            (14, lambda: self._generated("weather")),
            (2.5, lambda: as_weather(next(self.real_weather))),
            (3.5, lambda: self._riva("navigation")),
            (18, lambda: self._generated("navigation")),
            (6, self._follow_up),
            (6.5, self._everyday),
            (0.5, lambda: Utterance(stretches_of(next(self.clinc)), ["assistant", "none"])),
            (1.5, lambda: Utterance([(next(self.questions), None)], ["assistant", "none"])),
            (2, lambda: Utterance(self.wordings["weather"].sentence("lookalike"), ["none"])),
            (3, self._refusal),
            (1, self._reminder),
            (2.5, self._nonsense),
        ]
        while True:
            [(_, make)] = self.rng.choices(shares, [share for share, _ in shares])
            utterance = make()
            if tuple(utterance.words) not in self.held_out:
                yield utterance

    def _command(self) -> Utterance:
        if self.rng.random() < 0.6:
            return self._assistant(next(self.commands))
        while True:
            intent = self.rng.choice(NAVIGATION_COMMANDS)
            stretches = self.wordings["navigation"].sentence(intent)
            if COMMAND.match(stretches[0][0]):
                return Utterance(stretches, ["navigation"], "navigation", intent)

    def _refusal(self) -> Utterance:
        """A negated command asks for nothing."""
        opening = self.wordings["weather"].sentence("refusal")
        return Utterance(opening + self._command().stretches, ["none"])

    def _reminder(self) -> Utterance:
        """A command behind "don't forget to" or "why not" still stands."""
        command = self._command()
        opening = self.wordings["weather"].sentence("reminder")
        return replace(command, stretches=opening + command.stretches)

    def _assistant(self, row: dict[str, Any]) -> Utterance:
        utterance = from_massive(row)
        for index, (_, slot) in enumerate(utterance.stretches):
            if slot == "place_name" and self.rng.random() < 0.15:
                utterance.stretches[index] = (self.wordings["weather"].text("town"), slot)
            elif slot and self.rng.random() < 0.3:
                other = self.rng.choice(self.values[f"{row['domain']}/{slot}"])
                utterance.stretches[index] = (other, slot)
        return utterance

    def _riva(self, domain: str) -> Utterance:
        utterance = from_riva(next(self.riva[domain]))
        for index, (text, slot) in enumerate(utterance.stretches):
            is_name = text not in ("here", "outside", "me", "my", "mine")
            if slot in FRESH_VALUES and is_name and self.rng.random() < 0.5:
                utterance.stretches[index] = (self.wordings[domain].text(FRESH_VALUES[slot]), slot)
        return utterance

    def _generated(self, domain: str) -> Utterance:
        wording = self.wordings[domain]
        intent = self.rng.choice(wording.intents)
        opening = wording.sentence("opening") if self.rng.random() < 0.15 else []
        closing: Stretches = [("please", None)] if self.rng.random() < 0.05 else []
        return Utterance(opening + wording.sentence(intent) + closing, [domain], domain, intent)

    def _follow_up(self) -> Utterance:
        head = self.rng.choice(["weather", "weather", "navigation", "assistant", "assistant"])
        wording = self.wordings.get(head, self.wordings["weather"])
        before = wording.sentence("before_fragment")
        if head != "assistant":
            fragment = wording.sentence("follow_up")
        elif not before[0][0] or self.rng.random() < 0.4:
            fragment = wording.sentence("assistant_fragment")
        else:
            key = self.rng.choice([key for key, seen in self.values.items() if len(seen) > 30])
            source, slot = key.split("/")
            if slot == "weather_descriptor" or slot.startswith("condition"):
                return self._follow_up()
            value = self.rng.choice(self.values[key])
            fragment = [(value, UNKNOWN_SLOT if source == "snips" else slot)]
        stretches = before + fragment + wording.sentence("after_fragment")
        return Utterance(stretches, ["none"], head, is_follow_up=True)

    def _everyday(self) -> Utterance:
        text = next(self.everyday)
        domains = ["none"] if STATEMENT.match(text) else ["assistant", "none"]
        return Utterance([(text.rstrip(".?!"), None)], domains)

    def _nonsense(self) -> Utterance:
        rng = self.rng
        makers: list[Callable[[], str]] = [
            lambda: "".join(rng.choices(string.ascii_lowercase, k=rng.randint(2, 8))),
            lambda: "".join(rng.choices("asdfghjklqwerzxcv", k=rng.randint(3, 7))),
            lambda: "".join(rng.choices(string.digits + "!?#*-.@/😀", k=rng.randint(1, 4))),
            lambda: invent_name(rng),
            lambda: rng.choice(self.words),
            lambda: rng.choice(next(self.everyday).split()).strip(".?!,") or "a",
        ]
        chosen = rng.sample(makers, rng.choice([1, 1, 2]))
        words = [rng.choice(chosen)() for _ in range(rng.randint(1, 6))]
        if rng.random() < 0.08:
            words = words[:1] * rng.randint(2, 5)
        return Utterance([(" ".join(words), None)], ["none"])

    def _as_typed(self, utterance: Utterance) -> Utterance:
        """The sets are in spoken form, but people and recognisers write digits and marks."""
        stretches = utterance.stretches
        if self.rng.random() < 0.25:
            stretches = [(self._with_digits(text), slot) for text, slot in stretches]
        if self.rng.random() < 0.12:
            stretches = self._with_typo(stretches)
        if self.rng.random() < 0.3:
            stretches = [*stretches, (self.rng.choice("???...!"), None)]
        return replace(utterance, stretches=stretches)

    def _with_typo(self, stretches: Stretches) -> Stretches:
        """Swaps two letters of one word, or drops one."""
        places = [
            (index, letters.start())
            for index, (text, _) in enumerate(stretches)
            for letters in re.finditer("(?<=[a-z])(?=[a-z]{2})", text)
        ]
        if not places:
            return stretches
        index, at = self.rng.choice(places)
        text, slot = stretches[index]
        typed = self.rng.choice([text[at + 1] + text[at], text[at + 1]])
        return [
            *stretches[:index],
            (text[:at] + typed + text[at + 2 :], slot),
            *stretches[index + 1 :],
        ]

    def _with_digits(self, text: str) -> str:
        text = SPOKEN_NUMBER.sub(lambda match: DIGITS[match[1]], text)
        text = re.sub(r"\b(\d\d?) (15|20|30|45|50)\b", r"\1:\2", text)
        meridiem = self.rng.choice([r" \1m", r"\1m", r" \1.m."])
        return re.sub(r"(?<=\d) ([ap])(?:\. m\.|m\b)", meridiem, text)
