import type { ComponentProps } from "react";
import { Field, type FieldProps } from "./field.tsx";

type TextProps<Tag extends "input" | "textarea"> = FieldProps &
  Omit<ComponentProps<Tag>, "onChange"> & { value: string; onChange: (value: string) => void };

export function TextField(props: TextProps<"input">) {
  const { label, hideLabel, hint, error, className, onChange, ...rest } = props;
  return (
    <Field {...{ label, hideLabel, hint, error, className }}>
      {(control) => (
        <input
          className="input"
          onChange={(e) => onChange(e.target.value)}
          {...control}
          {...rest}
        />
      )}
    </Field>
  );
}

export function TextArea(props: TextProps<"textarea">) {
  const { label, hideLabel, hint, error, className, onChange, ...rest } = props;
  return (
    <Field {...{ label, hideLabel, hint, error, className }}>
      {(control) => (
        <textarea
          className="input"
          onChange={(e) => onChange(e.target.value)}
          {...control}
          {...rest}
        />
      )}
    </Field>
  );
}
