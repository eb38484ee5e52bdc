import type { DescMessage } from "@bufbuild/protobuf";
import { useState } from "react";
import { CodeBlock } from "../ui/code-block.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { requestSnippets, type SnippetLanguage, type SnippetOptions } from "./request-snippets.ts";

const TABS = (["Python", "TypeScript", "grpcurl"] as const).map((name) => ({
  value: name,
  label: name,
}));

/** A request as code to copy, with a tab for each language. */
export function RequestCode<Input extends DescMessage>(options: SnippetOptions<Input>) {
  const [language, setLanguage] = useState<SnippetLanguage>("Python");
  return (
    <Tabs label="Language" value={language} tabs={TABS} onChange={setLanguage}>
      <CodeBlock label={`${language} request`} code={requestSnippets(options)[language]} />
    </Tabs>
  );
}
