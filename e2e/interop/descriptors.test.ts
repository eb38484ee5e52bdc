import { create, createFileRegistry, type DescFile, fromBinary } from "@bufbuild/protobuf";
import { nestedTypes } from "@bufbuild/protobuf/reflect";
import { FileDescriptorProtoSchema, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { expect, test } from "vitest";
import { askPython } from "../../scripts/setup/python.ts";
import { file_grpc_health_v1_health } from "../../src/gen/grpc/health/v1/health_pb.ts";
import { file_riva_proto_riva_asr } from "../../src/gen/riva/proto/riva_asr_pb.ts";
import { file_riva_proto_riva_audio } from "../../src/gen/riva/proto/riva_audio_pb.ts";
import { file_riva_proto_riva_common } from "../../src/gen/riva/proto/riva_common_pb.ts";
import { file_riva_proto_riva_nlp } from "../../src/gen/riva/proto/riva_nlp_pb.ts";
import { file_riva_proto_riva_nmt } from "../../src/gen/riva/proto/riva_nmt_pb.ts";
import { file_riva_proto_riva_tts } from "../../src/gen/riva/proto/riva_tts_pb.ts";

const OURS = [
  file_grpc_health_v1_health,
  file_riva_proto_riva_asr,
  file_riva_proto_riva_audio,
  file_riva_proto_riva_common,
  file_riva_proto_riva_nlp,
  file_riva_proto_riva_nmt,
  file_riva_proto_riva_tts,
];

/** Every schema that the client's package holds, in hex. */
const CLIENT_SCHEMAS = `*(
  importlib.import_module("riva.client.proto." + module.name).DESCRIPTOR.serialized_pb.hex()
  for module in pkgutil.iter_modules(riva.client.proto.__path__) if module.name.endswith("_pb2")
)`;

/** A line for each method, field and value, with all that matters on the wire or in JSON. */
function declarations(file: DescFile): string[] {
  return [...nestedTypes(file)].flatMap((type) => {
    if (type.kind === "enum") {
      return type.values.map(({ name, number }) => `${type.typeName}.${name} = ${number}`);
    }
    if (type.kind === "service") {
      return type.methods.map(({ name, methodKind, input, output }) =>
        [`${type.typeName}/${name}`, methodKind, input.typeName, output.typeName].join(" "),
      );
    }
    return (type.kind === "message" ? type.fields : []).map(({ proto, oneof, presence }) => {
      const { name, number, label, type: kind, typeName } = proto;
      const shape = JSON.stringify({ label, kind, typeName, presence, oneof: oneof?.name });
      return `${type.typeName}.${name} = ${number} ${shape}`;
    });
  });
}

test("proto/ declares all that NVIDIA's newest client does", { timeout: 600_000 }, async () => {
  const printed = await askPython(
    "e2e/interop",
    "importlib, pkgutil, riva.client.proto",
    CLIENT_SCHEMAS,
  );
  const protos = printed
    .split(" ")
    .map((hex) => fromBinary(FileDescriptorProtoSchema, Buffer.from(hex, "hex")));
  // Each file has more imports than any that it imports, and must come after those.
  const file = protos.sort((a, b) => a.dependency.length - b.dependency.length);
  const registry = createFileRegistry(create(FileDescriptorSetSchema, { file }));
  const theirs = [...registry.files].flatMap(declarations);
  const ours = new Set(OURS.flatMap(declarations));
  expect(theirs.length).toBeGreaterThan(200);
  expect(theirs.filter((line) => !ours.has(line))).toEqual([
    // Declared with one request, for browsers. The gRPC port takes a stream of them all the same.
    expect.stringContaining("RivaSpeechSynthesis/SynthesizeOnline bidi_streaming"),
  ]);
});
