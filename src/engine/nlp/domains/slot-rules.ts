import type { DomainRules, SlotType } from "../../../text/domains/domain-content.ts";
import { type Example, slotValue } from "../../../text/domains/example.ts";
import { patternFinder } from "../../../text/domains/patterns.ts";
import { FUNCTION_WORDS } from "../../../text/lexicon/function-words.ts";
import type { FoundValue } from "../../../text/values/find-values.ts";
import type { ValueKind } from "../../../text/values/value-kinds.ts";
import { isNumberWord } from "../../../text/written/cardinal.ts";
import { findWords, type Span } from "../encoder/words.ts";

const MAX_PHRASE_WORDS = 12;
/** Nothing else looks like these, whereas a date or a number may be part of a title. */
const UNMISTAKABLE: readonly ValueKind[] = ["money", "phone number", "email"];

/** Words that a lookup table, an expression or a slot's type gives to one of some labels. */
export interface Match extends Span {
  readonly labels: readonly string[];
  /** Those of `labels` that it may have whatever the intent. */
  readonly inAnyIntent: readonly string[];
  /** A date with a time may be two slots. */
  readonly isDivisible?: boolean;
}

function plainWords(text: string): (Span & { plain: string })[] {
  return findWords(text).map(({ start, end }) => {
    const plain = text.slice(start, end).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
    return { start, end, plain };
  });
}

const phraseKey = (text: string) =>
  plainWords(text)
    .map(({ plain }) => plain)
    .join(" ");

/** A domain's synonyms, lookup tables, regular expressions and slot types, ready to match. */
export class SlotRules {
  /** The labels of each listed phrase. */
  readonly #listed = new Map<string, string[]>();
  /** Values by phrase, and by label and phrase. */
  readonly #values = new Map<string, string>();
  readonly #patterns: { name: string; find: (text: string) => Span[] }[] = [];
  readonly #slotTypes: readonly SlotType[];
  readonly #marked: ReadonlySet<string>;
  /** The labels that some example gives to a number or an address. */
  readonly #withFigures = new Set<string>();
  readonly #intents: ReadonlySet<string>;

  constructor({ entries, slotTypes }: DomainRules, examples: readonly Example[]) {
    this.#slotTypes = slotTypes;
    this.#marked = new Set(examples.flatMap(({ slots }) => slots.map(({ label }) => label)));
    this.#intents = new Set(examples.map(({ intent }) => intent));
    const labelsOfValue = new Map<string, string[]>();
    for (const { text, slots } of examples) {
      for (const { label, value, ...place } of slots) {
        const words = slotValue(text, { label, ...place });
        if (value) this.#values.set(`${label}\n${phraseKey(words)}`, value);
        if (/[\d@]/.test(words) || phraseKey(words).split(" ").some(isNumberWord))
          this.#withFigures.add(label);
        addTo(labelsOfValue, phraseKey(value ?? words), label);
      }
    }
    for (const { kind, name, items, slots } of entries) {
      if (kind === "regex") {
        this.#patterns.push(...items.map((item) => ({ name, find: patternFinder(item) })));
        continue;
      }
      // Rasa's synonyms name no slot. They are for those whose examples have their value.
      const labels =
        kind === "lookup" ? [name] : (slots ?? labelsOfValue.get(phraseKey(name)) ?? []);
      for (const phrase of items.map(phraseKey)) {
        for (const label of labels) addTo(this.#listed, phrase, label);
        const keys = slots?.map((label) => `${label}\n${phrase}`) ?? [phrase];
        for (const key of kind === "synonym" ? keys : []) {
          if (!this.#values.has(key)) this.#values.set(key, name);
        }
      }
    }
    this.#dropEverydayPhrases(examples);
  }

  /** Labels that only a rule fills. */
  get ownLabels(): string[] {
    const patterns = this.#patterns
      .map(({ name }) => name)
      .filter((name) => !this.#intents.has(name));
    const all = [...this.#listed.values(), patterns, this.#slotTypes.map(({ label }) => label)];
    return [...new Set(all.flat())].filter((label) => !this.#marked.has(label));
  }

  /** What the words of a slot are a synonym of. */
  valueOf(label: string, words: string): string | undefined {
    const phrase = phraseKey(words);
    return this.#values.get(`${label}\n${phrase}`) ?? this.#values.get(phrase);
  }

  kindOf(label: string): ValueKind | undefined {
    return this.#slotTypes.find((type) => type.label === label)?.kind;
  }

  /** The intents that have an expression of their name which the text matches. */
  intentsMatching(text: string): string[] {
    return this.#patterns
      .filter(({ name, find }) => this.#intents.has(name) && find(text).length > 0)
      .map(({ name }) => name);
  }

  /** With few examples the tagger takes any new word for a slot, but "fifty bucks" is no city. */
  isMistaken(label: string, slot: Span, values: readonly FoundValue[]): boolean {
    if (!this.#marked.has(label) || this.#withFigures.has(label) || this.kindOf(label))
      return false;
    return values.some(
      ({ kind, start, end }) =>
        UNMISTAKABLE.includes(kind) && start <= slot.start && slot.end <= end,
    );
  }

  /** They may overlap. */
  matches(text: string, values: readonly FoundValue[]): Match[] {
    const named = (span: Span, labels: readonly string[]): Match => ({
      ...span,
      labels,
      inAnyIntent: labels.filter((label) => !this.#marked.has(label)),
    });
    const words = plainWords(text);
    const [starts, ends] = [words.map(({ start }) => start), words.map(({ end }) => end)];
    const matched = this.#patterns
      .filter(({ name }) => this.#marked.has(name) || !this.#intents.has(name))
      .flatMap(({ name, find }) => find(text).map((span) => named(span, [name])))
      .filter(({ start, end }) => starts.includes(start) && ends.includes(end));
    const listed = this.#listedIn(text).map(({ labels, start, end }) =>
      named({ start, end }, labels),
    );
    return [...matched, ...listed, ...this.#typedOf(values)];
  }

  #listedIn(text: string): (Span & { phrase: string; labels: string[] })[] {
    const words = this.#listed.size > 0 ? plainWords(text) : [];
    return words.flatMap(({ start }, from) => {
      let phrase = "";
      return words.slice(from, from + MAX_PHRASE_WORDS).flatMap(({ plain, end }) => {
        phrase += `${phrase && " "}${plain}`;
        const labels = this.#listed.get(phrase);
        return labels ? { start, end, phrase, labels } : [];
      });
    });
  }

  #typedOf(values: readonly FoundValue[]): Match[] {
    return values.map(({ kind, start, end }) => {
      const isDivisible = kind === "date and time";
      const types = this.#slotTypes.filter((type) => {
        const kinds = [kind, type.kind];
        return kind === type.kind || (kinds.includes("date and time") && kinds.every(isMoment));
      });
      const labelsOf = (some: readonly SlotType[]) => some.map(({ label }) => label);
      const inAnyIntent = labelsOf(types.filter((type) => type.inAnyIntent));
      return { start, end, labels: labelsOf(types), inAnyIntent, isDivisible };
    });
  }

  /** A list of airports has "THE" and "CAR". Where examples mostly leave a phrase unmarked, so do we. */
  #dropEverydayPhrases(examples: readonly Example[]): void {
    for (const word of FUNCTION_WORDS)
      if (!/day$|^to(morrow|night)$/.test(word)) this.#listed.delete(word);
    const balance = new Map<string, number>();
    for (const { text, slots } of examples) {
      for (const { phrase, labels, start, end } of this.#listedIn(text)) {
        if (!labels.some((label) => this.#marked.has(label))) continue;
        const isMarked = slots.some((slot) => slot.start < end && start < slot.end);
        balance.set(phrase, (balance.get(phrase) ?? 0) + (isMarked ? 1 : -1));
      }
    }
    for (const [phrase, marked] of balance) if (marked < 0) this.#listed.delete(phrase);
  }
}

const isMoment = (kind: ValueKind) => /date|time/.test(kind);

function addTo(lists: Map<string, string[]>, key: string, item: string): void {
  const list = lists.get(key) ?? [];
  if (!list.includes(item)) lists.set(key, [...list, item]);
}
