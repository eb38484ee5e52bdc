import { Field, type FieldProps } from "./field.tsx";

interface SliderProps extends FieldProps {
  value: number;
  min: number;
  max: number;
  step?: number;
  onChange: (value: number) => void;
  /** The value with its unit, as it is shown and spoken. */
  format?: (value: number) => string;
  disabled?: boolean;
}

export function Slider(props: SliderProps) {
  const { value, min, max, step, onChange, format = String, disabled, ...field } = props;
  return (
    <Field {...field}>
      {(control) => (
        <span className="slider">
          <input
            type="range"
            {...{ value, min, max, step, disabled }}
            aria-valuetext={format(value)}
            onChange={(event) => onChange(event.target.valueAsNumber)}
            {...control}
          />
          <span aria-hidden>{format(value)}</span>
        </span>
      )}
    </Field>
  );
}
