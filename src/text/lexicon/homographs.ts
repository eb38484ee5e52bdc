/** One way to say a homograph. */
export interface Reading {
  /** For people: "verb", "the metal". */
  readonly label: string;
  /** As `inAccent` takes it. */
  readonly ipa: string;
}

/** Each word with its reading as a noun, and as a verb. */
const NOUN_AND_VERB = `abuse ɐbjˈuːs ɐbjˈuːz, addict ˈædɪkt ɐdˈɪkt, affect ˈæfɛkt ɐfˈɛkt,
  attribute ˈætɹɪbjˌuːt ɐtɹˈɪbjuːt, combine kˈɒmbaɪn kəmbˈaɪn, compound kˈɒmpaʊnd kəmpˈaʊnd,
  compress kˈɒmpɹɛs kəmpɹˈɛs, conduct kˈɒndʌkt kəndˈʌkt, conflict kˈɒnflɪkt kənflˈɪkt,
  conscript kˈɒnskɹɪpt kənskɹˈɪpt, console kˈɒnsoʊl kənsˈoʊl, consort kˈɒnsɔːɹt kənsˈɔːɹt,
  construct kˈɒnstɹʌkt kənstɹˈʌkt, contest kˈɒntɛst kəntˈɛst, contract kˈɒntɹækt kəntɹˈækt,
  contrast kˈɒntɹæst/kˈɒntɹɑːst kəntɹˈæst/kəntɹˈɑːst, converse kˈɒnvɜːs kənvˈɜːs,
  convert kˈɒnvɜːt kənvˈɜːt, convict kˈɒnvɪkt kənvˈɪkt, decrease dˈiːkɹiːs dɪkɹˈiːs,
  defect dˈiːfɛkt dɪfˈɛkt, desert dˈɛzɚt dɪzˈɜːt, discard dˈɪskɑːɹd dɪskˈɑːɹd,
  discharge dˈɪstʃɑːɹdʒ dɪstʃˈɑːɹdʒ, discount dˈɪskaʊnt dɪskˈaʊnt,
  document dˈɒkjuːmənt dˈɒkjuːmˌɛnt, entrance ˈɛntɹəns ɪntɹˈæns/ɪntɹˈɑːns,
  escort ˈɛskɔːɹt ɪskˈɔːɹt, excuse ɪkskjˈuːs ɪkskjˈuːz, exploit ˈɛksplɔɪt ɪksplˈɔɪt,
  export ˈɛkspɔːɹt ɪkspˈɔːɹt, expose ˌɛkspoʊzˈeɪ ɪkspˈoʊz, extract ˈɛkstɹækt ɪkstɹˈækt,
  fragment fɹˈæɡmənt fɹæɡmˈɛnt, house hˈaʊs hˈaʊz, impact ˈɪmpækt ɪmpˈækt,
  implant ˈɪmplænt/ˈɪmplɑːnt ɪmplˈænt/ɪmplˈɑːnt, implement ˈɪmplɪmənt ˈɪmplɪmˌɛnt,
  import ˈɪmpɔːɹt ɪmpˈɔːɹt, incense ˈɪnsɛns ɪnsˈɛns, incline ˈɪnklaɪn ɪnklˈaɪn,
  increase ˈɪnkɹiːs ɪnkɹˈiːs, increment ˈɪnkɹɪmənt ˈɪnkɹɪmˌɛnt, insert ˈɪnsɜːt ɪnsˈɜːt,
  instrument ˈɪnstɹəmənt ˈɪnstɹəmˌɛnt, insult ˈɪnsʌlt ɪnsˈʌlt,
  interchange ˈɪntɚtʃˌeɪndʒ ˌɪntɚtʃˈeɪndʒ, intrigue ˈɪntɹiːɡ ɪntɹˈiːɡ, invert ˈɪnvɜːt ɪnvˈɜːt,
  invite ˈɪnvaɪt ɪnvˈaɪt, misuse mɪsjˈuːs mɪsjˈuːz, mouth mˈaʊθ mˈaʊð,
  object ˈɒbdʒɛkt əbdʒˈɛkt, ornament ˈɔːɹnəmənt ˌɔːɹnəmˈɛnt, overthrow ˈoʊvɚθɹˌoʊ ˌoʊvɚθɹˈoʊ,
  perfume pˈɜːfjuːm pɚfjˈuːm, permit pˈɜːmɪt pɚmˈɪt, pervert pˈɜːvɜːt pɚvˈɜːt,
  pigment pˈɪɡmənt pɪɡmˈɛnt, produce pɹˈoʊduːs/pɹˈɒdjuːs pɹədjˈuːs,
  progress pɹˈɒɡɹɛs/pɹˈoʊɡɹɛs pɹəɡɹˈɛs, project pɹˈɒdʒɛkt pɹədʒˈɛkt, protest pɹˈoʊtɛst pɹətˈɛst,
  rebel ɹˈɛbəl ɹɪbˈɛl, record ɹˈɛkɚd/ɹˈɛkɔːd ɹɪkˈɔːɹd, recount ɹˈiːkaʊnt ɹɪkˈaʊnt,
  refund ɹˈiːfʌnd ɹɪfˈʌnd, refuse ɹˈɛfjuːs ɹɪfjˈuːz, reject ɹˈiːdʒɛkt ɹɪdʒˈɛkt,
  rerelease ɹˈiːɹɪlˌiːs ɹˌiːɹɪlˈiːs, resume ɹˈɛzəmˌeɪ/ɹˈɛzjuːmˌeɪ ɹɪzjˈuːm,
  retard ɹˈiːtɑːɹd ɹɪtˈɑːɹd, subject sˈʌbdʒɛkt səbdʒˈɛkt, supplement sˈʌplɪmənt sˈʌplɪmˌɛnt,
  suspect sˈʌspɛkt səspˈɛkt, transform tɹˈænsfɔːɹm tɹænsfˈɔːɹm,
  transplant tɹˈænsplænt/tɹˈænsplɑːnt tɹænsplˈænt/tɹænsplˈɑːnt, transport tɹˈænspɔːɹt tɹænspˈɔːɹt,
  upset ˈʌpsɛt ʌpsˈɛt, use jˈuːs jˈuːz, wind wˈɪnd wˈaɪnd, present pɹˈɛzənt pɹɪzˈɛnt,
  analyses ɐnˈæləsˌiːz ˈænəlˌaɪzɪz, diagnoses dˌaɪəɡnˈoʊsiːz dˌaɪəɡnˈoʊsɪz/dˈaɪəɡnˌoʊzɪz,
  confines kˈɒnfaɪnz kənfˈaɪnz, lives lˈaɪvz lˈɪvz, buffet bəfˈeɪ/bˈʊfeɪ bˈʌfɪt,
  dove dˈʌv dˈoʊv, moped mˈoʊpɛd mˈoʊpt, sow sˈaʊ sˈoʊ`;

/** The same, where the first is mostly an adjective. */
const ADJECTIVE_AND_VERB = `abstract ˈæbstɹækt ɐbstɹˈækt, close klˈoʊs klˈoʊz,
  compact kˈɒmpækt kəmpˈækt, diffuse dɪfjˈuːs dɪfjˈuːz, frequent fɹˈiːkwənt fɹɪkwˈɛnt,
  live lˈaɪv lˈɪv, perfect pˈɜːfɪkt pɚfˈɛkt, aged ˈeɪdʒɪd ˈeɪdʒd, blessed blˈɛsɪd blˈɛst,
  learned lˈɜːnɪd lˈɜːnd`;

/** The stems of words in "-ate", which is full in the verb and weak in a noun or an adjective. */
const NOUN_IN_ATE = `advocate ˈædvək, affiliate ɐfˈɪli, aggregate ˈæɡɹɪɡ, associate ɐsˈoʊsi,
  conglomerate kənɡlˈɒmɚɹ, conjugate kˈɒndʒəɡ, coordinate koʊˈɔːɹdɪn, correlate kˈɔːɹəl/kˈɒɹəl,
  delegate dˈɛlɪɡ, deviate dˈiːvi, duplicate djˈuːplɪk, estimate ˈɛstɪm,
  expatriate ɛkspˈeɪtɹi/ɛkspˈætɹi, graduate ɡɹˈædʒuː, initiate ɪnˈɪʃi, isolate ˈaɪsəl,
  laminate lˈæmɪn, postulate pˈɒstʃəl, precipitate pɹɪsˈɪpɪt, predicate pɹˈɛdɪk,
  subordinate səbˈɔːɹdɪn, syndicate sˈɪndɪk`;
const ADJECTIVE_IN_ATE = `alternate ˈɔːltɚn, animate ˈænɪm, appropriate ɐpɹˈoʊpɹi,
  approximate ɐpɹˈɒksɪm, articulate ɑːɹtˈɪkjʊl, consummate kˈɒnsəm, degenerate dɪdʒˈɛnɚɹ,
  deliberate dɪlˈɪbɚɹ, elaborate ɪlˈæbɚɹ, intimate ˈɪntɪm, moderate mˈɒdɚɹ, separate sˈɛpɚɹ`;

/** Words whose reading depends on their meaning or tense. */
// biome-ignore format: a table
const BY_MEANING: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  august: { "the month": "ˈɔːɡəst", majestic: "ɔːɡˈʌst", "the German name": "ˈaʊɡʊst" },
  axes: { "of axis": "ˈæksiːz", "of axe": "ˈæksɪz" },
  bass: { "in music": "bˈeɪs", "the fish": "bˈæs" },
  bologna: { "the city": "bəlˈoʊnjə", "the sausage": "bəlˈoʊni" },
  bow: { "a knot or weapon": "bˈoʊ", "to bend, or of a ship": "bˈaʊ" },
  celtic: { "the peoples": "kˈɛltɪk", "the teams": "sˈɛltɪk" },
  content: { noun: "kˈɒntɛnt", satisfied: "kəntˈɛnt" },
  invalid: { adjective: "ɪnvˈælɪd", noun: "ˈɪnvəlɪd" },
  jesus: { English: "dʒˈiːzəs", Spanish: "heɪsˈuːs" },
  job: { work: "dʒˈɒb", "in the Bible": "dʒˈoʊb" },
  lead: { "to guide": "lˈiːd", "the metal": "lˈɛd" },
  mate: { "a friend": "mˈeɪt", "the drink": "mˈɑːteɪ" },
  minute: { "of time": "mˈɪnɪt", tiny: "maɪnjˈuːt" },
  mobile: { movable: "mˈoʊbəl/mˈoʊbaɪl", "the city": "moʊbˈiːl", "the sculpture": "mˈoʊbiːl" },
  nestle: { verb: "nˈɛsəl", "the company": "nˈɛsliː" },
  pasty: { pale: "pˈeɪsti", "the pie": "pˈæsti" },
  polish: { "to shine": "pˈɒlɪʃ", "of Poland": "pˈoʊlɪʃ" },
  ravel: { "to tangle": "ɹˈævəl", "the composer": "ɹəvˈɛl" },
  read: { present: "ɹˈiːd", past: "ɹˈɛd" },
  reading: { "of text": "ɹˈiːdɪŋ", "the town": "ɹˈɛdɪŋ" },
  rodeo: { "the sport": "ɹˈoʊdiˌoʊ", "the street": "ɹoʊdˈeɪoʊ" },
  row: { "a line, or with oars": "ɹˈoʊ", "a quarrel": "ɹˈaʊ" },
  sake: { benefit: "sˈeɪk", "the drink": "sˈɑːkeɪ" },
  tear: { "to rip": "tˈɛɹ", "of the eye": "tˈɪɹ" },
  tears: { "of the eye": "tˈɪɹz", verb: "tˈɛɹz" },
  wound: { "an injury": "wˈuːnd", "past of wind": "wˈaʊnd" },
};

/** Their form in "-s" has one reading, or is no word. */
const WITHOUT_S_FORM = /^(?:house|mouth|affect|produce|progress|refuse|dove|moped|expose|\w+es)$/;

const rowsOf = (table: string) => table.split(/,\s+/).map((row) => row.split(" "));

/** Adds `ending` to the American form and to the British. */
const withEnding = (ipa: string, ending: (form: string) => string) =>
  ipa
    .split("/")
    .map((form) => form + ending(form))
    .join("/");

/** The sound of a plural's or a possessive's "s" after `ipa`. */
export function soundOfS(ipa: string): string {
  if (/[szʃʒ]$/.test(ipa)) return "ɪz";
  return /[ptkfθ]$/.test(ipa) ? "s" : "z";
}

const fromStem = ([word, stem]: string[]) => [
  word,
  withEnding(stem, () => "ət"),
  withEnding(stem, () => "ˌeɪt"),
];

const NOUN_ROWS = [...rowsOf(NOUN_AND_VERB), ...rowsOf(NOUN_IN_ATE).map(fromStem)];
const ADJECTIVE_ROWS = [...rowsOf(ADJECTIVE_AND_VERB), ...rowsOf(ADJECTIVE_IN_ATE).map(fromStem)];
const PLURAL_ROWS = NOUN_ROWS.filter(([word]) => !WITHOUT_S_FORM.test(word)).map(
  ([word, ...readings]) => [
    word + (word.endsWith("s") ? "es" : "s"),
    ...readings.map((ipa) => withEnding(ipa, soundOfS)),
  ],
);

const withVerb =
  (label: string) =>
  ([word, first, verb]: string[]): [string, Reading[]] => [
    word,
    [
      { label, ipa: first },
      { label: "verb", ipa: verb },
    ],
  ];

/** By the word in lower case. */
export const HOMOGRAPHS: ReadonlyMap<string, readonly Reading[]> = new Map([
  ...[...NOUN_ROWS, ...PLURAL_ROWS].map(withVerb("noun")),
  ...ADJECTIVE_ROWS.map(withVerb("adjective")),
  ...Object.entries(BY_MEANING).map(([word, readings]): [string, Reading[]] => [
    word,
    Object.entries(readings).map(([label, ipa]) => ({ label, ipa })),
  ]),
]);
