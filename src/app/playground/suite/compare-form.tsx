import { createClient } from "@connectrpc/connect";
import { type FormEvent, useState } from "react";
import { createServerTransport } from "../../../client/management.ts";
import { RivaLanguageUnderstanding } from "../../../gen/riva/proto/riva_nlp_pb.ts";
import { Button } from "../../ui/button.tsx";
import { TextField } from "../../ui/text-field.tsx";
import type { LanguageClient } from "../open-domain.ts";

/** Asks for another Riva backend. The token is kept for as long as the form is, and never saved. */
export function CompareForm({ onCompare }: { onCompare: (client: LanguageClient) => void }) {
  const [address, setAddress] = useState("");
  const [token, setToken] = useState("");

  function compare(event: FormEvent) {
    event.preventDefault();
    onCompare(createClient(RivaLanguageUnderstanding, createServerTransport(address, token)));
  }

  return (
    <details>
      <summary>Compare with another Riva backend</summary>
      <form className="row controls compare-form" onSubmit={compare}>
        <TextField
          label="gRPC-Web address"
          placeholder="https://riva.example.com"
          required
          value={address}
          onChange={setAddress}
        />
        <TextField
          label="Token"
          type="password"
          autoComplete="off"
          value={token}
          onChange={setToken}
        />
        <Button type="submit">Send the suite</Button>
      </form>
    </details>
  );
}
