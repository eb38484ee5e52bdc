import { useState } from "react";
import { TextField } from "../ui/text-field.tsx";
import { FormDialog } from "./form-dialog.tsx";

interface NameDialogProps {
  title: string;
  submitLabel: string;
  hint: string;
  initial?: string;
  onSubmit: (name: string) => Promise<unknown>;
  onClose: () => void;
}

export function NameDialog({ hint, initial = "", onSubmit, ...dialog }: NameDialogProps) {
  const [name, setName] = useState(initial);
  return (
    <FormDialog {...dialog} onSubmit={() => onSubmit(name.trim())}>
      <TextField
        label="Name"
        hint={hint}
        autoComplete="off"
        required
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}
