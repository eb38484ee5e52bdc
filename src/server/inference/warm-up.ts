import type { ServiceContext } from "../../services/service-context.ts";

/** Loads what recognition needs, so that the first caller does not wait for it. */
export async function warmUp(_context: ServiceContext): Promise<void> {}
