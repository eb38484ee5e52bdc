import type { Mark } from "./commands.ts";

const ITEM = /^(?:(\d+)\.|•)(?: |$)/;
const BULLET = "• ";
/** A longer line is a sentence, and not a greeting such as "Dear Sam,". */
const LONGEST_GREETING_WORDS = 4;

/** `text` and a spoken line break. As in an editor, a new line in a list is its next item. */
export function lineBreak(text: string, mark: Mark): string {
  const line = text.slice(text.lastIndexOf("\n") + 1);
  const item = ITEM.exec(line);
  const isEmptyItem = item?.[0] === line;
  const list =
    mark.list ??
    (item && !isEmptyItem && mark.text === "\n" ? (item[1] ? "numbered" : "bulleted") : undefined);
  const ended = endOfLine(
    isEmptyItem ? text.slice(0, -line.length) : text,
    line,
    Boolean(list || item),
  );
  if (!list) return ended + (isEmptyItem ? "\n" : mark.text);

  const onNewLine = ended === "" || ended.endsWith("\n") ? ended : `${ended}\n`;
  const lastNumber = ITEM.exec(onNewLine.split("\n").at(-2) ?? "")?.[1] ?? 0;
  return onNewLine + (list === "numbered" ? `${Number(lastNumber) + 1}. ` : BULLET);
}

/** The recogniser puts a comma before a command, as if the sentence went on into it. */
function endOfLine(text: string, line: string, isInList: boolean): string {
  if (!text.endsWith(",")) return text;
  if (isInList) return text.slice(0, -1);
  return line.split(" ").length > LONGEST_GREETING_WORDS ? `${text.slice(0, -1)}.` : text;
}
