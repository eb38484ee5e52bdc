import { type Bench, type Figure, type Labelled, spanF1 } from "./scoring.ts";

/** The source that `models/train/train_punctuation.py` does not read. */
const LEFT_OUT = "common_voice";
/** Most rows are one sentence, whose end is easy. Joined, the model has to find the ends. */
const JOINED_ROWS = 5;
const WORD = /([$#]?[\p{L}\p{N}](?:\S*[\p{L}\p{N}])?%?)([^\p{L}\p{N}$#]*)/gu;
const ABBREVIATION = /^(?:[MDSJ]rs?|Ms|St|Mt|vs|[A-HJ-Z]|(?:\w\.)+\w)$/;

const wordsOf = (text: string) => [...text.matchAll(WORD)];

/** "!" and ";" count as full stops, and ":" and dashes as commas, as is usual for this task. */
function marksOf(text: string): Labelled[] {
  return wordsOf(text).flatMap(([, word, after], index, { length }) => {
    const gap = index < length - 1 && ABBREVIATION.test(word) ? after.replace(/^\./, "") : after;
    const label = /\?/.test(gap) ? "?" : /[.!;]/.test(gap) ? "." : /[,:]|--/.test(gap) ? "," : "";
    return label ? { label, start: index, end: index } : [];
  });
}

function capitalsOf(text: string): Labelled[] {
  return wordsOf(text).flatMap(([, label], index) =>
    /\p{Lu}/u.test(label) ? { label, start: index, end: index } : [],
  );
}

function joined(texts: readonly string[]): string[] {
  return Array.from({ length: Math.ceil(texts.length / JOINED_ROWS) }, (_, group) =>
    texts.slice(group * JOINED_ROWS, (group + 1) * JOINED_ROWS).join(" "),
  );
}

export async function evaluatePunctuation({ client, read }: Bench): Promise<Figure[]> {
  const rows = await read<{ text: string; source: string }>("punctuation/dev.jsonl");
  const sets = [
    { set: "Punctuation", goal: 70, rows },
    {
      set: `Punctuation, ${LEFT_OUT} (left out)`,
      goal: 60,
      rows: rows.filter(({ source }) => source === LEFT_OUT),
    },
  ];
  const punctuate = async (expected: readonly string[]) => {
    const bare = expected.map((text) =>
      wordsOf(text)
        .map(([, word]) => word.toLowerCase())
        .join(" "),
    );
    return (await client.punctuateText({ text: bare })).text;
  };
  const turns = (await read<{ text: string }>("spoken/ami.dev.jsonl")).map(({ text }) => text);
  const onTurns = spanF1(turns.map(marksOf), (await punctuate(turns)).map(marksOf));
  const figures: Figure[] = [
    { set: "Punctuation, AMI", measure: "F1 of marks, turn by turn", value: onTurns, goal: 65 },
  ];
  for (const { set, goal, rows } of sets) {
    const single = rows.map(({ text }) => text);
    for (const [form, expected] of Object.entries({
      "row by row": single,
      "rows joined in fives": joined(single),
    })) {
      const found = await punctuate(expected);
      const f1 = (of: (text: string) => Labelled[]) => spanF1(expected.map(of), found.map(of));
      figures.push({ set, measure: `F1 of marks, ${form}`, value: f1(marksOf), goal });
      if (expected === single) continue;
      for (const mark of ",.?") {
        const value = f1((text) => marksOf(text).filter(({ label }) => label === mark));
        figures.push({ set, measure: `F1 of \`${mark}\`, ${form}`, value });
      }
      figures.push({ set, measure: `F1 of capitals, ${form}`, value: f1(capitalsOf) });
    }
  }
  return figures;
}
