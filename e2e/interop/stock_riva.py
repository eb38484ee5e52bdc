"""A recognition server on NVIDIA's own stubs, which offers no more than a stock Riva does.

It has no bridge, health service, voices, intents or progress marks, and says in each final how far
it has read. It has one CTC model for each of its TYPES, and refuses what such a model would. The
words come from the server at BACKEND. It prints its port, then each call's name.

Usage: stock_riva.py BACKEND TOKEN TYPES [FUNCTION_ID]
"""

import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import grpc
from riva.client.proto import riva_asr_pb2 as asr
from riva.client.proto import riva_asr_pb2_grpc as asr_grpc


def model_name(kind: str) -> str:
    return f"conformer-en-US-asr-{kind}"


class StockRiva(asr_grpc.RivaSpeechRecognitionServicer):
    def __init__(self, backend: str, token: str, types: str, function_id: str = "") -> None:
        self.backend = asr_grpc.RivaSpeechRecognitionStub(grpc.insecure_channel(backend))
        self.token = token
        self.types = types.split(",")
        self.function_id = function_id

    def admit(self, name: str, context: grpc.ServicerContext) -> None:
        metadata = dict(context.invocation_metadata())
        if metadata.get("authorization") != f"Bearer {self.token}":
            context.abort(grpc.StatusCode.UNAUTHENTICATED, "Bad token")
        if metadata.get("function-id", "") != self.function_id:
            context.abort(grpc.StatusCode.INVALID_ARGUMENT, "No such function-id")
        print(name, flush=True)

    def take(self, config: asr.RecognitionConfig, kind: str, context: grpc.ServicerContext) -> None:
        """Checks the config, and leaves of it what the backend needs."""
        has_model = kind in self.types and config.model in ("", model_name(kind))
        if not has_model or config.language_code != "en-US":
            context.abort(grpc.StatusCode.INVALID_ARGUMENT, f"Unavailable model requested: {kind}")
        if not all(20 <= each.boost <= 100 for each in config.speech_contexts):
            context.abort(grpc.StatusCode.INVALID_ARGUMENT, "A boost is out of range")
        for field in ("model", "speech_contexts", "custom_configuration"):
            config.ClearField(field)
        config.DiscardUnknownFields()

    def GetRivaSpeechRecognitionConfig(
        self, request: asr.RivaSpeechRecognitionConfigRequest, context: grpc.ServicerContext
    ) -> asr.RivaSpeechRecognitionConfigResponse:
        self.admit("GetRivaSpeechRecognitionConfig", context)
        response = asr.RivaSpeechRecognitionConfigResponse()
        for kind in self.types:
            parameters = {"type": kind, "language_code": "en-US"}
            response.model_config.add(model_name=model_name(kind), parameters=parameters)
        return response

    def Recognize(
        self, request: asr.RecognizeRequest, context: grpc.ServicerContext
    ) -> asr.RecognizeResponse:
        self.admit("Recognize", context)
        self.take(request.config, "offline", context)
        return self.backend.Recognize(request)

    def StreamingRecognize(
        self, requests: Iterator[asr.StreamingRecognizeRequest], context: grpc.ServicerContext
    ) -> Iterator[asr.StreamingRecognizeResponse]:
        self.admit("StreamingRecognize", context)
        first = next(requests)
        self.take(first.streaming_config.config, "online", context)
        bytes_per_second = 2 * first.streaming_config.config.sample_rate_hertz
        seconds_read = 0.0

        def forward() -> Iterator[asr.StreamingRecognizeRequest]:
            nonlocal seconds_read
            yield first
            for request in requests:
                seconds_read += len(request.audio_content) / bytes_per_second
                yield request

        for response in self.backend.StreamingRecognize(forward()):
            for result in response.results:
                result.audio_processed = seconds_read
            yield response


def main(*settings: str) -> None:
    server = grpc.server(ThreadPoolExecutor())
    asr_grpc.add_RivaSpeechRecognitionServicer_to_server(StockRiva(*settings), server)
    port = server.add_insecure_port("127.0.0.1:0")
    server.start()
    print(port, flush=True)
    server.wait_for_termination()


if __name__ == "__main__":
    main(*sys.argv[1:])
