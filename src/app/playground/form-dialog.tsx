import { type FormEvent, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { errorMessage } from "../ui/error-message.ts";
import { Notice } from "../ui/notice.tsx";

interface FormDialogProps {
  title: string;
  submitLabel: string;
  isDestructive?: boolean;
  /** The dialog closes when this succeeds, and shows what it throws. */
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

export function FormDialog(props: FormDialogProps) {
  const { title, submitLabel, isDestructive, onSubmit, onClose, children } = props;
  const id = useId();
  const form = useRef<HTMLFormElement>(null);
  const [error, setError] = useState<string>();
  useEffect(() => form.current?.querySelector("input")?.focus(), []);

  async function submit(event: FormEvent) {
    event.preventDefault();
    try {
      await onSubmit();
      onClose();
    } catch (thrown) {
      setError(errorMessage(thrown));
    }
  }

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" form={id} variant={isDestructive ? "danger" : "primary"}>
        {submitLabel}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={actions}>
      <form ref={form} id={id} className="stack" onSubmit={submit}>
        {children}
        {error && <Notice tone="error">{error}</Notice>}
      </form>
    </Dialog>
  );
}
