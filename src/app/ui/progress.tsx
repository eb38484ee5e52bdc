import "./feedback.css";

interface ProgressProps {
  label: string;
  /** From 0 to 1. Left out when the length of the wait is not known. */
  value?: number;
  /** Shown in place of the percentage, such as "12 of 74 MB". */
  detail?: string;
  className?: string;
}

export function Progress({ label, value, detail, className = "" }: ProgressProps) {
  const percent = value === undefined ? undefined : Math.round(100 * Math.min(1, value || 0));
  return (
    <div className={`progress ${className}`}>
      <span>{label}</span>
      <span>{detail ?? (percent === undefined ? "" : `${percent}%`)}</span>
      <div role="progressbar" aria-label={label} aria-valuenow={percent} aria-valuetext={detail}>
        <div style={percent === undefined ? undefined : { width: `${percent}%` }} />
      </div>
    </div>
  );
}
