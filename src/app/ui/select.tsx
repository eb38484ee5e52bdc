import { ChevronDown } from "lucide-react";
import { Field, type FieldProps } from "./field.tsx";

interface SelectProps<Value extends string> extends FieldProps {
  value: Value;
  options: readonly { value: Value; label: string; disabled?: boolean }[];
  onChange: (value: Value) => void;
  disabled?: boolean;
}

export function Select<Value extends string>(props: SelectProps<Value>) {
  const { value, options, onChange, disabled, ...field } = props;
  return (
    <Field {...field}>
      {(control) => (
        <span className="select">
          <select
            className="input"
            value={value}
            disabled={disabled}
            onChange={(event) => onChange(event.target.value as Value)}
            {...control}
          >
            {options.map((option) => (
              <option key={option.value} value={option.value} disabled={option.disabled}>
                {option.label}
              </option>
            ))}
          </select>
          <ChevronDown aria-hidden />
        </span>
      )}
    </Field>
  );
}
