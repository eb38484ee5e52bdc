// Only what MP4 needs, so that a bundler can leave the rest of the library out.
import { Logging, LogLevel } from "mediabunny";

export {
  CustomSource,
  EncodedPacketSink,
  Input,
  MP4,
  QTFF,
  ReadableStreamSource,
} from "mediabunny";

// Its warnings would land between the lines of the server's log.
Logging.level = LogLevel.Silent;
