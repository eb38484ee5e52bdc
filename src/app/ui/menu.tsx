import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import { Button } from "./button.tsx";
import { Popover } from "./popover.tsx";

interface MenuProps extends Pick<ComponentProps<typeof Popover>, "label" | "trigger"> {
  items: readonly { label: string; icon?: LucideIcon; disabled?: boolean; onSelect: () => void }[];
}

/** A popover of actions, which closes when one is chosen. */
export function Menu({ items, ...popover }: MenuProps) {
  return (
    <Popover className="menu" {...popover}>
      {(close) =>
        items.map(({ label, icon, disabled, onSelect }) => (
          <Button
            key={label}
            variant="quiet"
            icon={icon}
            disabled={disabled}
            onClick={() => {
              close();
              onSelect();
            }}
          >
            {label}
          </Button>
        ))
      }
    </Popover>
  );
}
