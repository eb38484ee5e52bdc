import { Code, ConnectError, createRouterTransport, type Transport } from "@connectrpc/connect";
import { CATALOG } from "../../models/catalog/catalog.ts";
import { delay } from "../../src/async/delay.ts";
import { ObservableValue, waitFor } from "../../src/async/observable.ts";
import { RivaSpeechRecognition } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { Bridge } from "../../src/gen/rivulet/bridge/v1/bridge_pb.ts";
import { Device } from "../../src/gen/rivulet/device/v1/device_pb.ts";
import { bridgeService } from "../../src/server/bridge/bridge-service.ts";
import { Admission } from "../../src/server/calls/admission.ts";
import { describeModels } from "../../src/services/asr/asr-models.ts";
import { recogniseCoded, streamCoded } from "./coded-speech.ts";

export const FAULTS = ["kill", "freeze", "hang", "refuse", "cut", "crash", "no-model"] as const;
export const MISHAPS = ["none", "slow", "lost-request", "lost-response", "late-copy"] as const;
export const SERVERS = ["rivulet", "riva", "offline-riva", "no-bridge"] as const;

/** A server that rejects a request does so for good, so no story of passing faults has it. */
export type Fault = (typeof FAULTS)[number] | "reject";

const LIMITS = { streams: 1000, queuedCalls: 1000, queuedBytes: 1e9, idleSeconds: 3600 };
const rivaModel = (type: string) => ({
  modelName: `conformer-${type}`,
  parameters: { type, language_code: "en-US" },
});
const MODELS = {
  rivulet: describeModels("", {}),
  riva: [rivaModel("online")],
  "offline-riva": [rivaModel("offline")],
  "no-bridge": [rivaModel("online"), rivaModel("offline")],
};
const broken = () => new ConnectError("the connection broke", Code.Unavailable);

/** The real bridge and a worker, both over a coded recogniser, and all that can befall them. */
export class FaultyWorld {
  /** The recognition calls that the server has begun. */
  recognitions = 0;
  readonly #faults = new ObservableValue<readonly Fault[]>([]);
  readonly #workers = new Set<{ crash(): void }>();
  #connections = new AbortController();
  #process: Transport;
  #calls = 0;

  constructor(
    private readonly kind: (typeof SERVERS)[number],
    /** What happens to each unary call in turn. */
    private readonly mishaps: readonly (typeof MISHAPS)[number][],
  ) {
    this.#process = this.#startServer();
  }

  async suffer(fault: Fault, forMs: number): Promise<void> {
    this.#faults.set([...this.#faults.get(), fault]);
    if (fault === "kill") this.#process = this.#startServer();
    if (fault === "crash") for (const worker of this.#workers) worker.crash();
    if (fault === "kill" || fault === "cut") {
      this.#connections.abort(broken());
      this.#connections = new AbortController();
    }
    await delay(forMs);
    const faults = this.#faults.get();
    this.#faults.set(faults.toSpliced(faults.indexOf(fault), 1));
  }

  startWorker(crash: () => void): Transport {
    this.#workers.add({ crash });
    return createRouterTransport(({ rpc }) => {
      rpc(Device.method.listModels, () => ({
        models: CATALOG.map(({ id }) => ({ id, runsOffline: !this.#has("no-model") })),
        hasRuntime: true,
      }));
      rpc(RivaSpeechRecognition.method.streamingRecognize, (requests) => {
        if (this.#has("no-model")) throw new ConnectError("no model", Code.Unavailable);
        return streamCoded(requests, "rivulet");
      });
    });
  }

  /** Says SERVING whenever the process is there to say it. */
  async answerProbe(signal?: AbortSignal | null): Promise<Response> {
    await this.#cross(this.#connect(signal ?? undefined), 20);
    const headers = new Headers({ "content-type": "application/grpc-web", "grpc-status": "0" });
    return {
      headers,
      arrayBuffer: async () => Uint8Array.of(0, 0, 0, 0, 2, 8, 1).buffer,
    } as Response;
  }

  readonly network: Transport = {
    unary: async (method, signal, timeoutMs, header, input) => {
      const live = this.#connect(signal, timeoutMs);
      const send = () => this.#process.unary(method, live, undefined, header, input);
      const mishap = this.mishaps[this.#calls++] ?? "none";
      await this.#cross(live, mishap === "slow" ? 700 : 10);
      if (mishap === "lost-request") throw broken();
      // It arrives after the writes that followed it.
      if (mishap === "late-copy") setTimeout(() => send().catch(() => {}), 900);
      const response = await send();
      await this.#cross(live, 10);
      if (mishap === "lost-response") throw broken();
      return response;
    },
    stream: async (method, signal, _, header, input) => {
      const live = this.#connect(signal);
      await this.#cross(live, 10);
      const response = await this.#process.stream(method, live, undefined, header, input);
      const cross = () => this.#cross(live, 5);
      async function* message() {
        try {
          for await (const each of response.message) yield await cross().then(() => each);
        } catch (error) {
          throw live.reason ?? error;
        }
      }
      return { ...response, message: message() };
    },
  };

  #connect(signal?: AbortSignal, timeoutMs?: number): AbortSignal {
    const deadline = new AbortController();
    const late = new ConnectError("too late", Code.DeadlineExceeded);
    if (timeoutMs) setTimeout(() => deadline.abort(late), timeoutMs);
    return AbortSignal.any([this.#connections.signal, deadline.signal, signal ?? deadline.signal]);
  }

  async #cross(signal: AbortSignal, ms: number): Promise<void> {
    await delay(ms, signal);
    await this.#outlast("freeze", signal);
    if (this.#has("kill")) throw broken();
  }

  #startServer(): Transport {
    const { kind } = this;
    const admit = async (signal: AbortSignal) => {
      await this.#outlast("hang", signal);
      if (this.#has("refuse")) throw new ConnectError("too busy", Code.ResourceExhausted);
      if (this.#has("reject")) throw new ConnectError("no such model", Code.InvalidArgument);
    };
    const count = () => this.recognitions++;
    const bridge = bridgeService(async function* (requests, signal) {
      count();
      if (kind === "offline-riva") throw new ConnectError("no online model", Code.InvalidArgument);
      for await (const response of streamCoded(requests, kind === "riva" ? kind : "rivulet")) {
        yield await admit(signal).then(() => response);
      }
      await admit(signal);
    }, new Admission(LIMITS));
    return createRouterTransport((router) => {
      router.service(Bridge, kind === "no-bridge" ? {} : bridge);
      router.service(RivaSpeechRecognition, {
        getRivaSpeechRecognitionConfig: () => ({ modelConfig: MODELS[kind] }),
        recognize: (request, { signal }) => admit(signal).then(() => recogniseCoded(request)),
      });
    });
  }

  #has(fault: Fault): boolean {
    return this.#faults.get().includes(fault);
  }

  #outlast(fault: Fault, signal: AbortSignal): Promise<true> {
    return waitFor(this.#faults, (faults) => !faults.includes(fault) || undefined, signal);
  }
}
