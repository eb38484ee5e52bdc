import { Field, type FieldProps } from "./field.tsx";

interface SwitchProps extends FieldProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  disabled?: boolean;
}

export function Switch({ checked, onChange, disabled, className = "", ...field }: SwitchProps) {
  return (
    <Field className={`switch-field ${className}`} {...field}>
      {(control) => (
        <button
          type="button"
          role="switch"
          className="switch"
          aria-checked={checked}
          disabled={disabled}
          onClick={() => onChange(!checked)}
          {...control}
        />
      )}
    </Field>
  );
}
