"""Calls the synthesis service with NVIDIA's client, and writes each answer's audio to a folder."""

import json
import sys
from pathlib import Path

import grpc
import riva.client
from riva.client.proto.riva_audio_pb2 import AudioEncoding
from riva.client.proto.riva_tts_pb2 import RivaSynthesisConfigRequest

TEXT = "Please open the window."
RATES = {"LINEAR_PCM": 44100, "FLAC": 22050, "MULAW": 8000, "ALAW": 8000, "OGGOPUS": 48000}


def main() -> None:
    address, folder = sys.argv[1], Path(sys.argv[2])
    service = riva.client.SpeechSynthesisService(riva.client.Auth(uri=address))
    for name, rate in RATES.items():
        options = {"encoding": AudioEncoding.Value(name), "sample_rate_hz": rate}
        whole = service.synthesize(TEXT, "English-US.Female-1", **options)
        (folder / f"{name}-unary").write_bytes(whole.audio)
        streamed = service.synthesize_online(TEXT, "English-US.Female-1", **options)
        (folder / f"{name}-online").write_bytes(b"".join(each.audio for each in streamed))

    many = service.synthesize_online(
        ["Good morning.", "", "Shut the zorp."],
        sample_rate_hz=16000,
        custom_dictionary={"zorp": "ˈdɔː"},
    )
    spoken = ""
    for response in many:
        spoken = response.meta.text or spoken
        with (folder / spoken.split()[0]).open("ab") as file:
            file.write(response.audio)

    voices = [
        f"{config.parameters['voice_name']}.{subvoice.split(':')[0]}"
        for config in service.stub.GetRivaSynthesisConfig(RivaSynthesisConfigRequest()).model_config
        for subvoice in config.parameters["subvoices"].split(",")
    ]
    refusal = None
    try:
        service.synthesize(TEXT, "Nobody")
    except grpc.RpcError as error:
        refusal = [error.code().name, error.details()]
    durations = whole.meta.predicted_durations
    timed = service.synthesize(TEXT, enable_word_time_offsets=True).meta.words
    words = [[each.word, each.start_time, each.end_time] for each in timed]
    answers = {"rates": RATES, "voices": voices, "refusal": refusal, "words": words}
    print(json.dumps({**answers, "ms": sum(durations)}))


if __name__ == "__main__":
    main()
