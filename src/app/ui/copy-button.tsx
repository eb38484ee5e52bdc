import { Check, CircleAlert, Copy } from "lucide-react";
import { useEffect, useState } from "react";
import { IconButton } from "./button.tsx";

const OUTCOME_SHOWN_MS = 2000;
const OUTCOMES = {
  copied: { icon: Check, message: "Copied" },
  refused: { icon: CircleAlert, message: "The browser refused. Select the text and copy it." },
};

export function CopyButton({ label, text }: { label: string; text: string | (() => string) }) {
  const [outcome, setOutcome] = useState<(typeof OUTCOMES)["copied"]>();
  useEffect(() => {
    if (!outcome) return;
    const timer = setTimeout(() => setOutcome(undefined), OUTCOME_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [outcome]);

  async function copy() {
    try {
      await navigator.clipboard.writeText(typeof text === "string" ? text : text());
      setOutcome(OUTCOMES.copied);
    } catch {
      setOutcome(OUTCOMES.refused);
    }
  }

  return (
    <>
      <IconButton
        icon={outcome?.icon ?? Copy}
        label={label}
        title={outcome?.message ?? label}
        onClick={copy}
      />
      <span className="visually-hidden" aria-live="polite">
        {outcome?.message}
      </span>
    </>
  );
}
