import { Moon, Sun, SunMoon } from "lucide-react";
import { useLayoutEffect } from "react";
import { useObservable } from "../../react/index.ts";
import { IconButton } from "../ui/button.tsx";
import { theme } from "./theme.ts";

const CHOICES = {
  system: { icon: SunMoon, next: "light" },
  light: { icon: Sun, next: "dark" },
  dark: { icon: Moon, next: "system" },
} as const;

export function ThemeButton() {
  const current = useObservable(theme);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = current;
  }, [current]);
  const { icon, next } = CHOICES[current];
  return (
    <IconButton
      icon={icon}
      label={`Theme: ${current}. Switch to ${next}`}
      onClick={() => theme.set(next)}
    />
  );
}
