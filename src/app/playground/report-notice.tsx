import { useObservable } from "../../react/index.ts";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { counted } from "./figures.ts";
import { PagedList } from "./paged-list.tsx";
import { act, report } from "./report.ts";

export function ReportNotice() {
  const shown = useObservable(report);
  if (!shown) return null;
  const { tone, message, lines = [], passedOver = [], undo } = shown;
  const undoButton = undo && (
    <Button size="small" onClick={() => act(undo)}>
      Undo
    </Button>
  );
  return (
    <div className="playground-report">
      <Notice tone={tone} actions={undoButton} onDismiss={() => report.set(undefined)}>
        {message}
        {lines.length > 0 && (
          <PagedList label="Lines of the file" items={lines}>
            {(item) => `${item.file ? `${item.file}, line` : "Line"} ${item.line}: ${item.message}`}
          </PagedList>
        )}
        {passedOver.length > 0 && (
          <details>
            <summary>
              Passed over {counted(passedOver.length, "file")} with no training data
            </summary>
            <PagedList label="Files passed over" items={passedOver}>
              {(path) => path}
            </PagedList>
          </details>
        )}
      </Notice>
    </div>
  );
}
