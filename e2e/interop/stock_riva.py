"""A recognition server on NVIDIA's own stubs, which offers no more than a stock Riva does.

It has no bridge, health service or progress marks, wants a token, and says in each final how far
it has read. The words come from the server at BACKEND. It prints its port, then each call's name.

Usage: stock_riva.py BACKEND TOKEN
"""

import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import grpc
from riva.client.proto import riva_asr_pb2 as asr
from riva.client.proto import riva_asr_pb2_grpc as asr_grpc


class StockRiva(asr_grpc.RivaSpeechRecognitionServicer):
    def __init__(self, backend: str, token: str) -> None:
        self.backend = asr_grpc.RivaSpeechRecognitionStub(grpc.insecure_channel(backend))
        self.token = token

    def admit(self, name: str, context: grpc.ServicerContext) -> None:
        if dict(context.invocation_metadata()).get("authorization") != f"Bearer {self.token}":
            context.abort(grpc.StatusCode.UNAUTHENTICATED, "Bad token")
        print(name, flush=True)

    def GetRivaSpeechRecognitionConfig(
        self, request: asr.RivaSpeechRecognitionConfigRequest, context: grpc.ServicerContext
    ) -> asr.RivaSpeechRecognitionConfigResponse:
        self.admit("GetRivaSpeechRecognitionConfig", context)
        return self.backend.GetRivaSpeechRecognitionConfig(request)

    def Recognize(
        self, request: asr.RecognizeRequest, context: grpc.ServicerContext
    ) -> asr.RecognizeResponse:
        self.admit("Recognize", context)
        return self.backend.Recognize(request)

    def StreamingRecognize(
        self, requests: Iterator[asr.StreamingRecognizeRequest], context: grpc.ServicerContext
    ) -> Iterator[asr.StreamingRecognizeResponse]:
        self.admit("StreamingRecognize", context)
        seconds_read = 0.0

        def forward() -> Iterator[asr.StreamingRecognizeRequest]:
            nonlocal seconds_read
            for request in requests:
                if request.HasField("streaming_config"):
                    request.streaming_config.config.ClearField("custom_configuration")
                    bytes_per_second = 2 * request.streaming_config.config.sample_rate_hertz
                seconds_read += len(request.audio_content) / bytes_per_second
                yield request

        for response in self.backend.StreamingRecognize(forward()):
            for result in response.results:
                result.audio_processed = seconds_read
            yield response


def main(backend: str, token: str) -> None:
    server = grpc.server(ThreadPoolExecutor())
    asr_grpc.add_RivaSpeechRecognitionServicer_to_server(StockRiva(backend, token), server)
    port = server.add_insecure_port("127.0.0.1:0")
    server.start()
    print(port, flush=True)
    server.wait_for_termination()


if __name__ == "__main__":
    main(*sys.argv[1:])
