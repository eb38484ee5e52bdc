import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { CATALOG } from "../../models/catalog/catalog.ts";
import { type HubFile, hubFiles } from "../../models/catalog/model-entry.ts";
import { defaultCacheFolder, sourcePath } from "../../src/server/models/cache-folder.ts";
import { download } from "../../src/server/models/download.ts";

const HELD_AT_BYTES = 20e6;

/** An HF_ENDPOINT with the real files, whose larger downloads stop at `HELD_AT_BYTES` until released. */
export async function startHeldHub() {
  const requested: string[] = [];
  const gate = new EventTarget();
  const released = once(gate, "release");

  async function send(file: HubFile, response: ServerResponse): Promise<void> {
    const path = sourcePath(defaultCacheFolder(), file);
    await download(file, path, () => {});
    if (file.bytes > HELD_AT_BYTES) {
      createReadStream(path, { end: HELD_AT_BYTES - 1 }).pipe(response, { end: false });
      await released;
    }
    createReadStream(path, { start: file.bytes > HELD_AT_BYTES ? HELD_AT_BYTES : 0 }).pipe(
      response,
    );
  }

  const server = createServer(({ url = "" }, response) => {
    const file = CATALOG.flatMap(hubFiles).find(
      ({ repository, commit, path }) => url === `/${repository}/resolve/${commit}/${path}`,
    );
    requested.push(url);
    if (file) send(file, response).catch(() => response.destroy());
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requested,
    /** Call it once the held part has arrived. */
    release: () => gate.dispatchEvent(new Event("release")),
    stop: () => server.close().closeAllConnections(),
  };
}
