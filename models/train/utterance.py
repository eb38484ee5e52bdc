"""A labelled sentence, and how rows of the public data sets become one."""

import re
from dataclasses import dataclass
from typing import Any

from wording import Stretches

DOMAINS = ["weather", "navigation", "assistant", "none"]
# Stands for a slot whose name is not known, so its words teach nothing.
UNKNOWN_SLOT = "?"

WEATHER_SLOTS = {
    **dict.fromkeys(["place_name", "city", "state", "country", "geographic_poi"], "weatherplace"),
    **dict.fromkeys(["time", "timeofday"], "weathertime"),
    **dict.fromkeys(["timeRange", "current_location"], UNKNOWN_SLOT),
    "date": "weatherforecastdaily",
}
# The first pattern that a sentence matches gives its intent in Riva's weather domain.
WEATHER_INTENTS = [
    (r"storm|blizzard|tornado|hurricane|warning|alert|hail|flood", "alert"),
    (r"(how much|chances?|inches).*snow", "snow"),
    (r"(how much|chances?|inches).*rain|precipitation", "rainfall"),
    (r"\bsnow", "snow_yes_no"),
    (r"\brain|umbrella|shower", "rainfall_yes_no"),
    (r"humidity|how humid", "humidity"),
    (r"humid", "humidity_yes_no"),
    (r"\bwind", "windspeed"),
    (r"\bsun(ny|shine|screen|glasses)?\b", "sunny"),
    (r"cloud|overcast|\bfog", "cloudy"),
    (r"temperature|degrees|how (hot|cold|warm|chilly)|\b(high|low)s?\b", "temprature"),
    (r"\b(hot|cold|warm|chill|freez|temperate|jacket|coat|sweater)", "temperature_yes_no"),
    (r"weather|forecast", "weather"),
]

# NVIDIA's tables call "stop navigation to ..." a request to start it, and "how hot" a yes or no.
RIVA_CORRECTIONS = [
    (r"^(stop|quit) navigation", "navigation.stopnavigation"),
    (r"\bhow (hot|cold)\b", "weather.temprature"),
]


@dataclass
class Utterance:
    stretches: Stretches
    # The detector is right if it picks any of these.
    domains: list[str]
    # The domain whose intent and slot heads learn from the sentence.
    head: str | None = None
    intent: str | None = None
    is_follow_up: bool = False

    @property
    def words(self) -> list[str]:
        return re.findall(r"[^\W_]+", " ".join(text for text, _ in self.stretches).lower())


def stretches_of(row: dict[str, Any]) -> Stretches:
    stretches: Stretches = []
    position = 0
    for slot in sorted(row["slots"], key=lambda slot: slot["start"]):
        stretches.append((row["text"][position : slot["start"]], None))
        stretches.append((row["text"][slot["start"] : slot["end"]], slot["label"]))
        position = slot["end"]
    return [*stretches, (row["text"][position:], None)]


def from_riva(row: dict[str, Any]) -> Utterance:
    corrected = (name for rule, name in RIVA_CORRECTIONS if re.search(rule, row["text"]))
    intent = next(corrected, row["intent"])
    return Utterance(stretches_of(row), [row["domain"]], row["domain"], intent)


def from_massive(row: dict[str, Any]) -> Utterance:
    """Requests that a specific domain covers are routed there, and still teach `assistant`."""
    domains = ["assistant"]
    if row["intent"] == "weather_query":
        domains = ["weather"]
    elif row["domain"] == "transport" and re.search("direction|navigat|how far", row["text"]):
        domains = ["navigation"]
    elif row["intent"] == "recommendation_locations" or (
        row["domain"] == "transport" and re.search("route|way to|get to|distance", row["text"])
    ):
        domains = ["assistant", "navigation"]
    return Utterance(stretches_of(row), domains, "assistant", row["intent"])


def as_weather(row: dict[str, Any]) -> Utterance:
    """Gives a weather question of MASSIVE or SNIPS Riva's labels, by rule."""
    intent = next((name for rule, name in WEATHER_INTENTS if re.search(rule, row["text"])), None)
    stretches: Stretches = []
    for text, slot in stretches_of(row):
        if slot in WEATHER_SLOTS:
            stretches.append((text, WEATHER_SLOTS[slot]))
        elif slot and intent == "alert":
            stretches.append((text, UNKNOWN_SLOT))
        else:
            parts = re.split(r"\b(here|outside)\b", text)
            stretches += [(part, "weatherplace" if i % 2 else None) for i, part in enumerate(parts)]
    # These sets mark a town and its state apart, and Riva's labels would make them one place.
    for i in range(len(stretches) - 2):
        if stretches[i][1] == stretches[i + 2][1] == "weatherplace" and stretches[i + 1][0] == " ":
            stretches[i + 2] = (f"{stretches[i][0]} {stretches[i + 2][0]}", "weatherplace")
            stretches[i] = ("", None)
    return Utterance(stretches, ["weather"], "weather", intent and f"weather.{intent}")
