import { type SubmitEvent, useRef, useState } from "react";
import { describeServer, type Finding, resolveAddress } from "../../client/management.ts";
import { parseMetadata } from "../../rpc/parse-metadata.ts";
import { BackendSelect } from "../backend/backend-select.tsx";
import { pageClient, pageSettings } from "../backend/page-client.ts";
import { useSettings } from "../backend/use-status.ts";
import { Button } from "../ui/button.tsx";
import { errorMessage } from "../ui/error-message.ts";
import { Notice } from "../ui/notice.tsx";
import { Panel } from "../ui/panel.tsx";
import { TextArea, TextField } from "../ui/text-field.tsx";
import { addressOf, type Settings } from "./settings-store.ts";

type Check =
  | { kind: "none" | "running" }
  | { kind: "success"; findings: readonly Finding[] }
  | { kind: "error"; message: string };

type ServerFields = Pick<Settings, "serverAddress" | "token" | "metadata">;

export function BackendPanel() {
  const { serverAddress, token, metadata } = useSettings();
  return (
    <Panel title="Backend" description="Rivulet's own server, or any Riva server behind Envoy.">
      <BackendSelect />
      <ServerForm saved={{ serverAddress, token, metadata }} />
    </Panel>
  );
}

function ServerForm({ saved }: { saved: ServerFields }) {
  const [edits, setEdits] = useState<Partial<typeof saved>>({});
  const [check, setCheck] = useState<Check>({ kind: "none" });
  const latest = useRef(0);
  const { serverAddress, token, metadata } = { ...saved, ...edits };

  const edit = (change: typeof edits) => {
    latest.current++;
    setEdits({ ...edits, ...change });
    setCheck({ kind: "none" });
  };
  const test = async () => {
    const own = ++latest.current;
    setCheck({ kind: "running" });
    const server = addressOf(serverAddress);
    const result = await describeServer({ server, token, metadata }).then(
      (findings): Check => ({ kind: "success", findings }),
      (error): Check => ({ kind: "error", message: errorMessage(error) }),
    );
    if (own === latest.current) setCheck(result);
    if (result.kind === "success") void pageClient().recheck();
  };
  const save = (event: SubmitEvent) => {
    event.preventDefault();
    try {
      resolveAddress(addressOf(serverAddress));
      parseMetadata(metadata);
    } catch (error) {
      return setCheck({ kind: "error", message: `Not saved. ${errorMessage(error)}` });
    }
    pageSettings().update({ serverAddress: serverAddress.trim(), token: token.trim(), metadata });
    setEdits({});
    void test();
  };

  return (
    <form className="stack" onSubmit={save}>
      <div className="server-fields">
        <TextField
          label="Server address"
          hint="Its gRPC-Web endpoint. Empty for the server of this page."
          placeholder={location.origin}
          inputMode="url"
          autoCapitalize="off"
          spellCheck={false}
          value={serverAddress}
          onChange={(value) => edit({ serverAddress: value })}
        />
        <TextField
          label="Token"
          hint="Kept in this browser, for this server only."
          type="password"
          autoComplete="off"
          value={token}
          onChange={(value) => edit({ token: value })}
        />
      </div>
      <TextArea
        label="Metadata"
        hint="Sent with every call to this server, one pair to a line. NVIDIA's hosted Riva needs a function-id."
        placeholder="name: value"
        rows={2}
        autoCapitalize="off"
        spellCheck={false}
        value={metadata}
        onChange={(value) => edit({ metadata: value })}
      />
      <div className="row">
        <Button type="submit" variant={Object.keys(edits).length > 0 ? "primary" : "plain"}>
          Save
        </Button>
        <Button busy={check.kind === "running"} onClick={test}>
          Test connection
        </Button>
      </div>
      {check.kind === "error" && <Notice tone="error">{check.message}</Notice>}
      {check.kind === "success" && (
        <Notice tone="success">
          Connected.
          <dl className="findings">
            {check.findings.map(({ feature, verdict }) => (
              <div key={feature}>
                <dt>{feature}</dt>
                <dd>{verdict}</dd>
              </div>
            ))}
          </dl>
        </Notice>
      )}
    </form>
  );
}
