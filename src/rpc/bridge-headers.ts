/** Names a bridge stream in each of its calls. See proto/rivulet/bridge/v1/bridge.proto. */
export const STREAM_ID_HEADER = "rivulet-stream-id";

/** A trailer that marks a failed `Open` as the end of its stream, which cannot be resumed. */
export const STREAM_ENDED_TRAILER = "rivulet-stream-ended";
