import { Button, type ButtonProps } from "../ui/button.tsx";

/** A quiet button whose label gives way to its icon in a narrow bar. */
export function ToolButton({ label, ...rest }: ButtonProps & { label: string }) {
  return (
    <Button variant="quiet" className="tool" aria-label={label} title={label} {...rest}>
      <span className="tool-label">{label}</span>
    </Button>
  );
}
