import type { DescMethodUnary } from "@bufbuild/protobuf";
import { createClient } from "@connectrpc/connect";
import { expect, test } from "vitest";
import { testTransport } from "../../../e2e/support/in-process.ts";
import { Engine } from "../../engine/engine.ts";
import { RivaLanguageUnderstanding } from "../../gen/riva/proto/riva_nlp_pb.ts";
import { RivaTranslation } from "../../gen/riva/proto/riva_nmt_pb.ts";
import { nodeRunner } from "../../server/node-runner.ts";
import { modelsForCall } from "./models-for-call.ts";

const opened: string[] = [];
const models = { open: ({ id }: { id: string }) => Promise.reject(opened.push(id)) };
const transport = testTransport({ engine: new Engine({ runner: nodeRunner(1), models }) });
const { modelConfig } = await createClient(RivaLanguageUnderstanding, transport).getRivaNLPConfig(
  {},
);

const methods = [...RivaLanguageUnderstanding.methods, ...RivaTranslation.methods];
const withDefaults = methods.map((method) => ({ method, modelName: "" }));
const named = modelConfig.flatMap(({ modelName, parameters }) =>
  methods
    .filter(({ name, input }) => parameters.rpcs.split(",").includes(name) && input.field.model)
    .map((method) => ({ method, modelName })),
);

test.each([...withDefaults, ...named])(
  "names the models that the services load for $method.name $modelName",
  async ({ method, modelName }) => {
    const call = (text: string) => {
      const fields = {
        text: [text],
        texts: [text],
        query: text,
        context: text,
        targetLanguage: "de",
      };
      const request = modelName ? { ...fields, model: { modelName } } : fields;
      return transport.unary(method as DescMethodUnary, undefined, undefined, undefined, request);
    };
    opened.length = 0;
    for (const text of ["We met Ada", "we met ada"]) await call(text).catch(() => {});
    expect(modelsForCall(method, { model: { modelName } })).toEqual([...new Set(opened)]);
  },
);
