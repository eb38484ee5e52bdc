import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import type { Answer } from "./use-answer.ts";

export function AnswerFault({ answer }: { answer: Answer<unknown> }) {
  if (answer.error === undefined) return null;
  const retry = (
    <Button size="small" onClick={answer.retry}>
      Try again
    </Button>
  );
  return (
    <Notice tone="error" actions={retry}>
      {answer.error}
    </Notice>
  );
}
