export interface Unit {
  readonly symbol: string;
  readonly singular: string;
  readonly plural: string;
}

// biome-ignore format: a table
const PREFIXES: Readonly<Record<string, string>> = {
  P: "peta", T: "tera", G: "giga", M: "mega", k: "kilo", h: "hecto", d: "deci", c: "centi",
  m: "milli", μ: "micro", n: "nano", p: "pico",
};

/** Symbol, name (with its plural after a slash where that is irregular), and the prefixes in use. */
// biome-ignore format: a table
const TABLE: readonly (readonly [string, string, string?])[] = [
  ["m", "meter", "kdcmμnp"], ["g", "gram", "kmμn"], ["L", "liter", "khdcmμ"], ["s", "second", "mμnp"],
  ["Hz", "hertz/hertz", "TGMk"], ["W", "watt", "TGMkm"], ["Wh", "watt hour", "TGMk"],
  ["V", "volt", "Mkm"], ["A", "ampere", "kmμ"], ["Ah", "amp hour", "m"], ["Ω", "ohm", "Mk"],
  ["J", "joule", "GMk"], ["N", "newton", "k"], ["Pa", "pascal", "GMkh"], ["F", "farad", "μnp"],
  ["S", "siemens/siemens", "Mm"], ["Sv", "sievert", "mμ"], ["mol", "mole", "m"], ["bar", "bar", "m"],
  ["eV", "electron volt", "GMk"], ["cal", "calorie", "k"], ["B", "byte", "PTGMk"], ["bit", "bit"],
  ["Gb", "gigabit"], ["Mb", "megabit"], ["kbit", "kilobit"], ["Tb", "terabit"],
  ["KiB", "kibibyte"], ["MiB", "mebibyte"], ["GiB", "gibibyte"], ["TiB", "tebibyte"],
  ["bps", "bit per second/bits per second", "TGMk"], ["fps", "frame per second/frames per second"],
  ["mph", "mile per hour/miles per hour"], ["km/h", "kilometer per hour/kilometers per hour"],
  ["mpg", "mile per gallon/miles per gallon"], ["bpm", "beat per minute/beats per minute"],
  ["rpm", "revolution per minute/revolutions per minute"], ["ppm", "part per million/parts per million"],
  ["psi", "pound per square inch/pounds per square inch"], ["dpi", "dot per inch/dots per inch"],
  ["mmHg", "millimeter of mercury/millimeters of mercury"], ["%", "percent/percent"],
  ["°C", "degree Celsius/degrees Celsius"], ["°F", "degree Fahrenheit/degrees Fahrenheit"],
  ["°", "degree"], ["K", "kelvin/kelvin"], ["dB", "decibel"], ["lm", "lumen"], ["cd", "candela"],
  ["in", "inch/inches"], ["ft", "foot/feet"], ["yd", "yard"], ["mi", "mile"], ["nmi", "nautical mile"],
  ["au", "astronomical unit"], ["ha", "hectare"], ["ac", "acre"], ["kn", "knot"], ["px", "pixel"],
  ["oz", "ounce"], ["lb", "pound"], ["t", "tonne"], ["cwt", "hundredweight"], ["atm", "atmosphere"],
  ["fl oz", "fluid ounce"], ["gal", "gallon"], ["qt", "quart"], ["tsp", "teaspoon"],
  ["tbsp", "tablespoon"], ["cc", "CC/CC"], ["hp", "horsepower/horsepower"], ["Nm", "newton meter"],
  ["min", "minute"], ["h", "hour"], ["d", "day"], ["wk", "week"], ["mo", "month"], ["yr", "year"],
];

export const UNITS: readonly Unit[] = TABLE.flatMap(([symbol, names, prefixes = ""]) => {
  const [singular, plural = `${singular}s`] = names.split("/");
  return ["", ...prefixes].map((prefix) => {
    const name = PREFIXES[prefix] ?? "";
    return { symbol: prefix + symbol, singular: name + singular, plural: name + plural };
  });
});
