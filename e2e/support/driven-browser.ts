/** A stock browser, which Playwright cannot drive. `click` fails until its element is there. */
export interface DrivenBrowser {
  goto(url: string): Promise<unknown>;
  click(xpath: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
  stop(): Promise<unknown>;
}
