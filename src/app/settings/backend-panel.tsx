import { type SubmitEvent, useRef, useState } from "react";
import { probeServer } from "../../client/server/probe-server.ts";
import { createServerFetch } from "../../client/server/server-fetch.ts";
import { EngineSelect } from "../engine/engine-select.tsx";
import { useBackend, useSettings } from "../engine/use-backend.ts";
import { Button } from "../ui/button.tsx";
import { errorMessage } from "../ui/error-message.ts";
import { Notice } from "../ui/notice.tsx";
import { Panel } from "../ui/panel.tsx";
import { TextField } from "../ui/text-field.tsx";

type Check = { kind: "none" | "running" } | { kind: "success" | "error"; message: string };

export function BackendPanel() {
  const { serverAddress, token } = useSettings();
  return (
    <Panel title="Backend" description="Rivulet's own server, or any Riva server behind Envoy.">
      <EngineSelect />
      <ServerForm saved={{ serverAddress, token }} />
    </Panel>
  );
}

function ServerForm({ saved }: { saved: { serverAddress: string; token: string } }) {
  const backend = useBackend();
  const [edits, setEdits] = useState<Partial<typeof saved>>({});
  const [check, setCheck] = useState<Check>({ kind: "none" });
  const latest = useRef(0);
  const { serverAddress, token } = { ...saved, ...edits };

  const edit = (change: typeof edits) => {
    latest.current++;
    setEdits({ ...edits, ...change });
    setCheck({ kind: "none" });
  };
  const test = async () => {
    const own = ++latest.current;
    setCheck({ kind: "running" });
    const result = await probeServer(createServerFetch(serverAddress, token, location.href)).then(
      (): Check => ({ kind: "success", message: "Connected. The server is ready." }),
      (error): Check => ({ kind: "error", message: errorMessage(error) }),
    );
    if (own === latest.current) setCheck(result);
    if (result.kind === "success") void backend.recheck();
  };
  const save = (event: SubmitEvent) => {
    event.preventDefault();
    backend.settings.update({ serverAddress: serverAddress.trim(), token: token.trim() });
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
      <div className="row">
        <Button type="submit" variant={Object.keys(edits).length > 0 ? "primary" : "plain"}>
          Save
        </Button>
        <Button busy={check.kind === "running"} onClick={test}>
          Test connection
        </Button>
      </div>
      {"message" in check && <Notice tone={check.kind}>{check.message}</Notice>}
    </form>
  );
}
