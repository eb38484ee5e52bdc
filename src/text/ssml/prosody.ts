import { badValue } from "./ssml-error.ts";

/** How a run is spoken, relative to the voice's own manner. */
export interface Prosody {
  /** 1 is the voice's own speed, and 2 takes half the time. */
  readonly rate: number;
  /** Added to the fundamental frequency. */
  readonly pitchHz: number;
  /** -Infinity is silent. */
  readonly volumeDb: number;
}

export const NEUTRAL_PROSODY: Prosody = { rate: 1, pitchHz: 0, volumeDb: 0 };

/** Riva's ranges. Nested tags combine, and the result stays inside them. */
export const PROSODY_RANGES = {
  rate: { min: 0.25, max: 2.5 },
  pitchHz: { min: -150, max: 150 },
  volumeDb: { min: -13, max: 8 },
} as const;

/** Riva's bare pitch numbers count the speaker's standard deviations. */
const HZ_PER_DEVIATION = 50;

interface Scale {
  readonly attribute: string;
  readonly names: Readonly<Record<string, number>>;
  /** What one of each unit is worth. */
  readonly units: Readonly<Record<string, number>>;
  readonly expected: string;
}

const SCALES: Record<keyof Prosody, Scale> = {
  rate: {
    attribute: "rate",
    names: {
      ...{ "x-low": 0.5, low: 0.75, medium: 1, high: 1.3, "x-high": 1.75 },
      ...{ "x-slow": 0.5, slow: 0.75, fast: 1.3, "x-fast": 1.75 },
    },
    units: { "%": 0.01 },
    expected: "25% to 250%",
  },
  pitchHz: {
    attribute: "pitch",
    names: { "x-low": -50, low: -25, medium: 0, high: 25, "x-high": 50 },
    units: { hz: 1, "": HZ_PER_DEVIATION },
    expected: "-3 to 3, -150Hz to 150Hz",
  },
  volumeDb: {
    attribute: "volume",
    names: { silent: -Infinity, "x-soft": -12, soft: -6, medium: 0, loud: 4, "x-loud": 8 },
    units: { db: 1 },
    expected: "-13dB to +8dB",
  },
};

const EMPHASIS: Readonly<Record<string, Prosody>> = {
  strong: { rate: 0.75, pitchHz: 30, volumeDb: 5 },
  moderate: { rate: 0.85, pitchHz: 20, volumeDb: 3 },
  none: NEUTRAL_PROSODY,
  reduced: { rate: 1.1, pitchHz: -10, volumeDb: -3 },
};

function readValue(field: keyof Prosody, written: string): number {
  const { attribute, names, units, expected } = SCALES[field];
  const value = written.trim().toLowerCase();
  if (Object.hasOwn(names, value)) return names[value];
  const [, amount, unit] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)) ?(%|hz|db|)$/.exec(value) ?? [];
  const number = Number(amount) * units[unit];
  const { min, max } = PROSODY_RANGES[field];
  if (number >= min && number <= max) return number;
  throw badValue(attribute, written, `${expected}, ${Object.keys(names).join(", ")} or default`);
}

function combine(outer: Prosody, field: keyof Prosody, change: number): number {
  const value = field === "rate" ? outer[field] * change : outer[field] + change;
  const { min, max } = PROSODY_RANGES[field];
  return value === -Infinity ? value : Math.min(max, Math.max(min, value));
}

function mapFields(compute: (field: keyof Prosody) => number): Prosody {
  return { rate: compute("rate"), pitchHz: compute("pitchHz"), volumeDb: compute("volumeDb") };
}

/** The prosody inside a `<prosody>` tag. `default` goes back to the voice's own value. */
export function applyProsody(outer: Prosody, attributes: Record<string, string>): Prosody {
  return mapFields((field) => {
    const written = attributes[SCALES[field].attribute];
    if (written === undefined) return outer[field];
    if (written.trim().toLowerCase() === "default") return NEUTRAL_PROSODY[field];
    return combine(outer, field, readValue(field, written));
  });
}

/** The prosody inside an `<emphasis>` tag: slower, higher and louder. */
export function applyEmphasis(outer: Prosody, level = "moderate"): Prosody {
  if (!Object.hasOwn(EMPHASIS, level)) {
    throw badValue("level", level, "strong, moderate, none or reduced");
  }
  return mapFields((field) => combine(outer, field, EMPHASIS[level][field]));
}
