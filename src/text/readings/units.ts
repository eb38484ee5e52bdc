import { capitalised } from "../capitalised.ts";
import { type Grammar, inNumber, type OtherUnit } from "./grammar.ts";

/** The units that `Intl.NumberFormat` names, by their signs. */
// biome-ignore format: a table
const INTL_UNITS: Readonly<Record<string, string>> = {
  mm: "millimeter", cm: "centimeter", m: "meter", km: "kilometer", ft: "foot", yd: "yard", mi: "mile",
  g: "gram", kg: "kilogram", oz: "ounce", lb: "pound", lbs: "pound",
  ml: "milliliter", l: "liter", L: "liter", gal: "gallon", ha: "hectare",
  ns: "nanosecond", ms: "millisecond", s: "second", min: "minute", h: "hour", mph: "mile-per-hour",
  kB: "kilobyte", MB: "megabyte", GB: "gigabyte", TB: "terabyte",
  kbit: "kilobit", Mbit: "megabit", Gbit: "gigabit", Mbps: "megabit-per-second", Gbps: "gigabit-per-second",
  "%": "percent", "°": "degree", "°C": "celsius", "°F": "fahrenheit",
};
/** The others, each with the prefixes that it is used with. */
// biome-ignore format: a table
const OTHER_UNITS: Readonly<Record<string, readonly [OtherUnit, string]>> = {
  A: ["ampere", "m"], V: ["volt", "mk"], W: ["watt", "kMG"], Wh: ["wattHour", "kMG"], Hz: ["hertz", "kMG"],
  J: ["joule", "k"], cal: ["calorie", "k"], Pa: ["pascal", "hkM"], bar: ["bar", "m"], Ω: ["ohm", "kM"],
  t: ["tonne", ""], dB: ["decibel", ""], "°K": ["kelvin", ""],
};

/** A unit's name in the singular or the plural. */
export type Unit = (isPlural: boolean) => string;

export function unitName(locale: Intl.Locale, unit: string, isPlural: boolean): string {
  const format = new Intl.NumberFormat(locale.baseName, {
    style: "unit",
    unit,
    unitDisplay: "long",
  });
  return format
    .formatToParts(isPlural ? 5 : 1)
    .flatMap(({ type, value }) => (type === "unit" ? value.replace(/\s/g, " ") : []))
    .join(" ");
}

/** Every sign of a unit that the language knows. */
export function unitsOf(grammar: Grammar, locale: Intl.Locale): Map<string, Unit> {
  const units = new Map<string, Unit>();
  const prefixed = (prefix: keyof Grammar["prefixes"], unit: Unit): Unit => {
    return (isPlural) => grammar.prefixes[prefix] + unit(isPlural).toLowerCase();
  };
  for (const [sign, unit] of Object.entries(INTL_UNITS)) {
    let names: string[] | undefined;
    units.set(sign, (isPlural) => {
      names ??= [unitName(locale, unit, false), unitName(locale, unit, true)];
      return names[+isPlural];
    });
  }
  const known = (sign: string) => units.get(sign) as Unit;
  for (const [sign, [name, prefixes]] of Object.entries(OTHER_UNITS)) {
    units.set(sign, (isPlural) => inNumber(grammar.units[name], isPlural));
    for (const prefix of [...prefixes] as (keyof Grammar["prefixes"])[]) {
      units.set(prefix + sign, prefixed(prefix, known(sign)));
    }
  }
  for (const [prefix, sign] of ["mg", "µg", "µm", "dm", "cl", "dl", "hl"]) {
    units.set(prefix + sign, prefixed(prefix as keyof Grammar["prefixes"], known(sign)));
  }
  for (const length of ["mm", "cm", "m", "km", "ft"]) {
    for (const [digit, power] of [
      ["2", "²"],
      ["3", "³"],
    ] as const) {
      const unit: Unit = (isPlural) =>
        inNumber(grammar.powers[power], isPlural).replace(
          "{}",
          known(length)(isPlural).toLowerCase(),
        );
      units.set(length + power, unit).set(length + digit, unit);
    }
  }
  for (const [own, sign] of Object.entries(grammar.unitSigns)) units.set(own, known(sign));
  // People write "Km" and "kw". One letter says too little without its case.
  for (const [sign, unit] of [...units].filter(([sign]) => sign.length > 1)) {
    const lower = sign.toLowerCase();
    for (const other of [lower, sign.toUpperCase(), capitalised(lower)]) {
      if (!units.has(other)) units.set(other, unit);
    }
  }
  return units;
}
