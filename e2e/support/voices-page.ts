import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";

/** The voices page, as a user sees it. */
export function voicesPage(page: Page) {
  const editor = page.getByRole("textbox", { name: "Text or SSML" });
  const speakButton = page.getByRole("button", { name: /^Speak/ });
  /** The file that a button downloads. */
  async function save(button: string): Promise<Buffer> {
    const saved = page.waitForEvent("download");
    await page.getByRole("button", { name: button, exact: true }).click();
    return readFile(await (await saved).path());
  }
  return {
    save,
    keepButton: page.getByRole("button", { name: "Keep", exact: true }),
    editor,
    speakButton,
    chip: page.getByRole("button", { name: /^Engine:/ }),
    words: page.getByRole("toolbar", { name: "Words" }).getByRole("button"),
    takes: page.getByRole("region", { name: "Takes" }).locator("tbody tr"),
    position: page.getByRole("slider", { name: "Position" }),
    async speak(text: string) {
      await editor.fill(text);
      await speakButton.click();
    },
    async download(format: string): Promise<Buffer> {
      await page.getByRole("button", { name: "Download", exact: true }).click();
      return save(format);
    },
    async openFile(button: string, name: string, text: string) {
      const chooser = page.waitForEvent("filechooser");
      await page.getByRole("button", { name: button, exact: true }).click();
      await (await chooser).setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
    },
  };
}
