import { createHmac, scryptSync, timingSafeEqual } from "node:crypto";

/** OpenAI's clients know a short-lived key by this. */
const PREFIX = "ek_";

export interface Grant {
  /** In Unix seconds. */
  readonly expiresAt: number;
  /** What the session begins with. Whoever holds the secret can read it. */
  readonly session?: unknown;
}

/**
 * Short-lived keys, with which a browser opens a WebSocket and never sees a token. Each is its grant
 * and a signature, so every replica with the same tokens accepts it, and none has to store it.
 */
export class ClientSecrets {
  #derivedKeys?: Buffer[];

  constructor(private readonly tokens: readonly string[]) {}

  mint(grant: Grant): string {
    const payload = Buffer.from(JSON.stringify(grant)).toString("base64url");
    return `${PREFIX}${payload}.${sign(payload, this.#keys[0]).toString("base64url")}`;
  }

  /** Undefined for a secret that was not minted here, or has expired. */
  read(secret: string): Grant | undefined {
    if (!secret.startsWith(PREFIX)) return undefined;
    const [payload, signature = ""] = secret.slice(PREFIX.length).split(".");
    const given = Buffer.from(signature, "base64url");
    const matches = (own: Buffer) => own.length === given.length && timingSafeEqual(own, given);
    if (!this.#keys.some((key) => matches(sign(payload, key)))) return undefined;
    const grant: Grant = JSON.parse(Buffer.from(payload, "base64url").toString());
    return grant.expiresAt * 1000 > Date.now() ? grant : undefined;
  }

  /** Slow to derive, since a secret's holder could otherwise test guesses at the token cheaply. */
  get #keys(): Buffer[] {
    const tokens = this.tokens.length > 0 ? this.tokens : [""];
    this.#derivedKeys ??= tokens.map((token) => scryptSync(token, "rivulet client secrets", 32));
    return this.#derivedKeys;
  }
}

function sign(payload: string, key: Buffer): Buffer {
  return createHmac("sha256", key).update(payload).digest();
}
