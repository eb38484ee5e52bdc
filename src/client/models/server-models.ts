import type { Transport } from "@connectrpc/connect";

/** The names of a server's recognition models, its default first. */
export async function listServerModels(server: Transport): Promise<string[]> {
  // A model picker may be on a page's first screen, which otherwise does without protobuf.
  const { listServedModels } = await import("../server/list-models.ts");
  return [...new Set((await listServedModels(server)).map(({ name }) => name))];
}
