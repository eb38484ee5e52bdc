import {
  clone,
  createRegistry,
  type DescFile,
  type MessageInitShape,
  toBinary,
} from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import { Code, type ConnectRouter } from "@connectrpc/connect";
import {
  ServerReflection,
  type ServerReflectionRequest,
  type ServerReflectionResponseSchema,
} from "../../gen/grpc/reflection/v1/reflection_pb.ts";
import { ServerReflection as AlphaReflection } from "../../gen/grpc/reflection/v1alpha/reflection_pb.ts";

type Answer = MessageInitShape<typeof ServerReflectionResponseSchema>["messageResponse"];

/** Describes whatever the router serves, so it is registered last. */
export function registerReflection(router: ConnectRouter): void {
  const services = () => [...new Set(router.handlers.map((handler) => handler.service))];
  const files = () => [...new Set(services().flatMap(({ file }) => withImports(file)))];

  function answer({ messageRequest: asked }: ServerReflectionRequest): Answer {
    switch (asked.case) {
      case "listServices": {
        const service = services().map(({ typeName }) => ({ name: typeName }));
        return { case: "listServicesResponse", value: { service } };
      }
      case "fileByFilename":
        return describe(files().find((file) => file.proto.name === asked.value));
      case "fileContainingSymbol": {
        const registry = createRegistry(...files());
        const owner = asked.value.replace(/\.[^.]*$/, "");
        return describe((registry.get(asked.value) ?? registry.get(owner))?.file);
      }
      case "allExtensionNumbersOfType":
        return { case: "allExtensionNumbersResponse", value: { baseTypeName: asked.value } };
      default:
        return describe(undefined);
    }
  }

  function describe(file: DescFile | undefined): Answer {
    if (!file) {
      const value = { errorCode: Code.NotFound, errorMessage: "The schema has no such name." };
      return { case: "errorResponse", value };
    }
    const fileDescriptorProto = [...new Set(withImports(file))].map(encode);
    return { case: "fileDescriptorResponse", value: { fileDescriptorProto } };
  }

  /** As this port serves it: one may take a stream of requests where the file declares one. */
  function encode(file: DescFile): Uint8Array {
    const proto = clone(FileDescriptorProtoSchema, file.proto);
    for (const { service, method } of router.handlers) {
      if (service.file !== file || method.methodKind !== "bidi_streaming") continue;
      const declared = proto.service.find(({ name }) => name === service.name)?.method;
      for (const each of declared ?? []) if (each.name === method.name) each.clientStreaming = true;
    }
    return toBinary(FileDescriptorProtoSchema, proto);
  }

  async function* serverReflectionInfo(requests: AsyncIterable<ServerReflectionRequest>) {
    for await (const request of requests) {
      yield { validHost: request.host, originalRequest: request, messageResponse: answer(request) };
    }
  }
  router.service(ServerReflection, { serverReflectionInfo });
  router.service(AlphaReflection, { serverReflectionInfo });
}

function withImports(file: DescFile): DescFile[] {
  return [file, ...file.dependencies.flatMap(withImports)];
}
