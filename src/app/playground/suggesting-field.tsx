import { type ComponentProps, useId } from "react";
import { TextField } from "../ui/text-field.tsx";

/** A text field that offers known values, and takes new ones too. */
export function SuggestingField({
  suggestions,
  ...field
}: ComponentProps<typeof TextField> & { suggestions: readonly string[] }) {
  const id = useId();
  return (
    <>
      <TextField list={id} autoComplete="off" spellCheck={false} {...field} />
      <datalist id={id}>
        {suggestions.map((value) => (
          <option key={value} value={value} />
        ))}
      </datalist>
    </>
  );
}
