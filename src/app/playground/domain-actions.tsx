import { Download, Trash2 } from "lucide-react";
import { useState } from "react";
import { type DomainFormat, writeDomainFile } from "../../text/domains/domain-file.ts";
import type { Example } from "../../text/domains/example.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { downloadFile } from "../ui/download-file.ts";
import { Menu } from "../ui/menu.tsx";
import { useBackends } from "./backends.ts";
import { deleteDomain } from "./edit-work.ts";
import { counted } from "./figures.ts";
import { FormDialog } from "./form-dialog.tsx";

const FORMATS: readonly { format: DomainFormat; label: string; type: string }[] = [
  { format: "json", label: "Rivulet JSON", type: "application/json" },
  { format: "yml", label: "Rasa YAML", type: "application/yaml" },
  { format: "csv", label: "CSV", type: "text/csv" },
  { format: "tsv", label: "TSV", type: "text/tab-separated-values" },
  { format: "jsonl", label: "JSON Lines", type: "application/jsonl" },
];

export function DomainActions({ name, examples }: { name: string; examples: readonly Example[] }) {
  const { trainer } = useBackends();
  const [isDeleting, setDeleting] = useState(false);

  async function remove() {
    await trainer.removeDomain({ domain: name }).catch(() => {
      // An engine that cannot be reached holds no domain.
    });
    await deleteDomain(name);
  }

  return (
    <>
      <Menu
        label="Export as"
        trigger={(props) => (
          <Button icon={Download} disabled={examples.length === 0} {...props}>
            Export
          </Button>
        )}
        items={FORMATS.map(({ format, label, type }) => ({
          label,
          onSelect: () =>
            downloadFile(`${name}.${format}`, writeDomainFile(format, name, examples), type),
        }))}
      />
      <IconButton icon={Trash2} label="Delete the domain" onClick={() => setDeleting(true)} />
      {isDeleting && (
        <FormDialog
          title={`Delete ${name}?`}
          submitLabel="Delete"
          isDestructive
          onSubmit={remove}
          onClose={() => setDeleting(false)}
        >
          <p>
            Its {counted(examples.length, "example")} and its suite go for good. Export them first
            to keep a copy.
          </p>
        </FormDialog>
      )}
    </>
  );
}
