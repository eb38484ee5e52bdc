import { CopyButton } from "./copy-button.tsx";
import "./layout.css";

/** `label` names the code, as in "Python request". */
export function CodeBlock({ label, code }: { label: string; code: string }) {
  return (
    <figure className="code-block" aria-label={label}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: long code must scroll by keyboard */}
      <pre tabIndex={0}>
        <code>{code}</code>
      </pre>
      <CopyButton label={`Copy ${label}`} text={code} />
    </figure>
  );
}
