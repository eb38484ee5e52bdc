import { useRef } from "react";
import { Button, type ButtonProps } from "./button.tsx";

/** A button that asks for one file. */
export function FileButton({
  accept,
  onFile,
  ...button
}: ButtonProps & { accept?: string; onFile: (file: File) => void }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Lets the same file be chosen again.
          target.value = "";
          if (file) onFile(file);
        }}
      />
    </>
  );
}
