import type { DescMethod, JsonValue } from "@bufbuild/protobuf";

/** One call of a unary or server-streaming RPC, as a snippet writes it down. */
export interface Call {
  readonly method: DescMethod;
  /** In protobuf's JSON form, with the field names of the .proto file. */
  readonly request: JsonValue;
  /** The gRPC-Web address. */
  readonly webUrl: string;
  /** The host and port of plain gRPC. */
  readonly grpcAddress: string;
}

export function methodPath({ method }: Call): string {
  return `${method.parent.typeName}/${method.name}`;
}
