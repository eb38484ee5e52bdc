import { badValue } from "./ssml-error.ts";

/** How a run is spoken, relative to the voice's own manner. */
export interface Prosody {
  /** 1 is the voice's own speed, and 2 takes half the time. */
  readonly rate: number;
  /** Added to the fundamental frequency. */
  readonly pitchHz: number;
  /** Multiplies the voice's usual fundamental frequency. */
  readonly pitchRatio: number;
  /** -Infinity is silent. */
  readonly volumeDb: number;
}

export const NEUTRAL_PROSODY: Prosody = { rate: 1, pitchHz: 0, pitchRatio: 1, volumeDb: 0 };

/** Riva reads `rate="+30%"` as 30% of the normal speed, and the W3C's SSML as 30% faster. */
export type Dialect = "riva" | "w3c";

/** Riva's ranges. Nested tags combine, and the result stays inside them. */
export const PROSODY_RANGES = {
  rate: { min: 0.25, max: 2.5 },
  pitchHz: { min: -150, max: 150 },
  pitchRatio: { min: 0.5, max: 2 },
  volumeDb: { min: -13, max: 8 },
} as const;

/** Riva's bare pitch numbers count the speaker's standard deviations. */
const HZ_PER_DEVIATION = 50;

const SEMITONES_PER_OCTAVE = 12;

/** A value as it is written: "+30%" has the amount 30, the unit "%" and a sign. */
interface Amount {
  readonly amount: number;
  readonly unit: string;
  readonly isSigned: boolean;
}

interface Scale {
  /** What `default` resets. The first is what a name changes. */
  readonly fields: readonly (keyof Prosody)[];
  readonly names: Readonly<Record<string, number>>;
  /** Undefined for a unit that the attribute does not have. */
  read(value: Amount, dialect: Dialect): [keyof Prosody, number] | undefined;
  readonly expected: string;
}

const SCALES: Readonly<Record<string, Scale>> = {
  rate: {
    fields: ["rate"],
    names: {
      ...{ "x-low": 0.5, low: 0.75, medium: 1, high: 1.3, "x-high": 1.75 },
      ...{ "x-slow": 0.5, slow: 0.75, fast: 1.3, "x-fast": 1.75 },
    },
    read({ amount, unit, isSigned }, dialect) {
      if (unit === "") return isSigned ? undefined : ["rate", amount];
      const base = isSigned && dialect === "w3c" ? 1 : 0;
      return unit === "%" ? ["rate", base + amount / 100] : undefined;
    },
    expected: '25% to 250%, 0.25 to 2.5, a change such as -10% after <speak version="1.0">',
  },
  pitch: {
    fields: ["pitchHz", "pitchRatio"],
    names: { "x-low": -50, low: -25, medium: 0, high: 25, "x-high": 50 },
    read({ amount, unit }) {
      if (unit === "st") return ["pitchRatio", 2 ** (amount / SEMITONES_PER_OCTAVE)];
      if (unit === "%") return ["pitchRatio", 1 + amount / 100];
      if (unit === "") return ["pitchHz", amount * HZ_PER_DEVIATION];
      return unit === "hz" ? ["pitchHz", amount] : undefined;
    },
    expected: "-3 to 3, -150Hz to 150Hz, -12st to +12st, -50% to +100%",
  },
  volume: {
    fields: ["volumeDb"],
    names: { silent: -Infinity, "x-soft": -12, soft: -6, medium: 0, loud: 4, "x-loud": 8 },
    read({ amount, unit, isSigned }, dialect) {
      if (unit === "db") return ["volumeDb", amount];
      if (dialect === "riva" || (unit !== "%" && unit !== "")) return undefined;
      // SSML 1.0 has a linear scale, on which 100 is the voice's own volume.
      const gain = (isSigned ? 1 : 0) + amount / 100;
      return ["volumeDb", 20 * Math.log10(Math.max(0, gain))];
    },
    expected: "-13dB to +8dB",
  },
};

const EMPHASIS: Readonly<Record<string, Partial<Prosody>>> = {
  strong: { rate: 0.75, pitchHz: 30, volumeDb: 5 },
  moderate: { rate: 0.85, pitchHz: 20, volumeDb: 3 },
  none: {},
  reduced: { rate: 1.1, pitchHz: -10, volumeDb: -3 },
};

function readChange(attribute: string, written: string, dialect: Dialect): Partial<Prosody> {
  const { fields, names, read, expected } = SCALES[attribute];
  const value = written.trim().toLowerCase();
  if (Object.hasOwn(names, value)) return { [fields[0]]: names[value] };
  const [, digits, unit] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)) ?(%|hz|db|st|)$/.exec(value) ?? [];
  const amount = { amount: Number(digits), unit, isSigned: /^[+-]/.test(value) };
  const [field, change = Number.NaN] = read(amount, dialect) ?? [];
  if (field) {
    const { min, max } = PROSODY_RANGES[field];
    // The W3C asks for the nearest value. Its "200Hz" is a pitch, though, and no shift to limit.
    const takesNearest = dialect === "w3c" && field !== "pitchHz";
    if (takesNearest || (change >= min && change <= max)) return { [field]: change };
  }
  throw badValue(attribute, written, `${expected}, ${Object.keys(names).join(", ")} or default`);
}

function combine(outer: Prosody, change: Partial<Prosody>): Prosody {
  const { rate, pitchHz, pitchRatio, volumeDb } = { ...NEUTRAL_PROSODY, ...change };
  const within = (field: keyof Prosody, value: number) => {
    const { min, max } = PROSODY_RANGES[field];
    return value === -Infinity ? value : Math.min(max, Math.max(min, value));
  };
  return {
    rate: within("rate", outer.rate * rate),
    pitchHz: within("pitchHz", outer.pitchHz + pitchHz),
    pitchRatio: within("pitchRatio", outer.pitchRatio * pitchRatio),
    volumeDb: within("volumeDb", outer.volumeDb + volumeDb),
  };
}

/** The prosody inside a `<prosody>` tag. `default` goes back to the voice's own value. */
export function applyProsody(
  outer: Prosody,
  attributes: Readonly<Record<string, string>>,
  dialect: Dialect,
): Prosody {
  let prosody = outer;
  for (const [attribute, { fields }] of Object.entries(SCALES)) {
    const written = attributes[attribute];
    if (written === undefined) continue;
    if (written.trim().toLowerCase() === "default") {
      for (const field of fields) prosody = { ...prosody, [field]: NEUTRAL_PROSODY[field] };
    } else {
      prosody = combine(prosody, readChange(attribute, written, dialect));
    }
  }
  return prosody;
}

/** The prosody inside an `<emphasis>` tag: slower, higher and louder. */
export function applyEmphasis(outer: Prosody, level = "moderate"): Prosody {
  if (!Object.hasOwn(EMPHASIS, level)) {
    throw badValue("level", level, "strong, moderate, none or reduced");
  }
  return combine(outer, EMPHASIS[level]);
}

/** How far `prosody` moves the pitch of a voice that usually speaks at `usualHz`. */
export function pitchShiftHz({ pitchHz, pitchRatio }: Prosody, usualHz: number): number {
  return pitchHz + (pitchRatio - 1) * usualHz;
}
