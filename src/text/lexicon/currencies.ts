/** A singular and its plural. */
type Names = readonly [string, string];

export interface Currency {
  /** The sign or code that is written first, then others that are understood. */
  readonly signs: readonly string[];
  readonly major: Names;
  readonly minor?: Names;
}

const CENTS: Names = ["cent", "cents"];

function dollars(country: string, ...signs: string[]): Currency {
  return { signs, major: [`${country} dollar`, `${country} dollars`], minor: CENTS };
}

export const CURRENCIES: readonly Currency[] = [
  { signs: ["$"], major: ["dollar", "dollars"], minor: CENTS },
  dollars("US", "US$", "USD"),
  dollars("Canadian", "CA$", "C$", "CAD"),
  dollars("Australian", "A$", "AU$", "AUD"),
  dollars("New Zealand", "NZ$", "NZD"),
  dollars("Hong Kong", "HK$", "HKD"),
  { signs: ["€", "EUR"], major: ["euro", "euros"], minor: CENTS },
  { signs: ["£", "GBP"], major: ["pound", "pounds"], minor: ["penny", "pence"] },
  { signs: ["¥", "JPY"], major: ["yen", "yen"] },
  { signs: ["₩", "KRW"], major: ["won", "won"] },
  { signs: ["₹", "INR", "Rs.", "Rs"], major: ["rupee", "rupees"], minor: ["paisa", "paise"] },
  { signs: ["₽", "RUB"], major: ["ruble", "rubles"], minor: ["kopek", "kopeks"] },
  { signs: ["CHF"], major: ["Swiss franc", "Swiss francs"], minor: ["centime", "centimes"] },
  { signs: ["CNY", "RMB"], major: ["yuan", "yuan"] },
];
