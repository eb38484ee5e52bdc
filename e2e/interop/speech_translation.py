"""Translates speech as NVIDIA's scripts do. Arguments: host and port, key, folder of audio."""

import json
import sys
from pathlib import Path

import grpc
import riva.client
from riva.client.proto import riva_nmt_pb2 as messages

address, key, folder = sys.argv[1], sys.argv[2], Path(sys.argv[3])
auth = riva.client.Auth(uri=address, metadata_args=[["authorization", f"Bearer {key}"]])
nmt = riva.client.NeuralMachineTranslationClient(auth)


def configs(source, target, **translation):
    config = riva.client.RecognitionConfig(language_code=source, enable_automatic_punctuation=True)
    return {
        "asr_config": riva.client.StreamingRecognitionConfig(config=config, interim_results=True),
        "translation_config": messages.TranslationConfig(
            source_language_code=source, target_language_code=target, **translation
        ),
    }


def to_text(name, source, target, **translation):
    config = messages.StreamingTranslateSpeechToTextConfig(**configs(source, target, **translation))
    chunks = riva.client.AudioChunkFileIterator(folder / name, 100)
    responses = nmt.streaming_s2t_response_generator(chunks, config)
    results = [result for response in responses for result in response.results]
    return "".join(result.alternatives[0].transcript for result in results if result.is_final)


def to_speech(name, source, target, **voice):
    tts = messages.SynthesizeSpeechConfig(language_code=target, sample_rate_hz=16000, **voice)
    config = messages.StreamingTranslateSpeechToSpeechConfig(
        **configs(source, target), tts_config=tts
    )
    chunks = riva.client.AudioChunkFileIterator(folder / name, 100)
    return b"".join(
        each.speech.audio for each in nmt.streaming_s2s_response_generator(chunks, config)
    )


def refusal(call, *arguments, **options):
    try:
        call(*arguments, **options)
    except grpc.RpcError as error:
        return f"{error.code().name}: {error.details()}"


(folder / "translated.pcm").write_bytes(
    to_speech("spanish.wav", "es-ES", "en-US", prosody_rate="90%")
)
results = {
    "english": to_text("spanish.wav", "es-ES", "en-US"),
    "german": to_text("sentences.wav", "en-US", "de-DE"),
    "french": to_text("spanish.wav", "es-ES", "fr-FR"),
    "refusals": [
        refusal(to_text, "sentences.wav", "en-US", "es-ES"),
        refusal(to_text, "spanish.wav", "es-ES", "en-US", dnt_phrases=["amigos"]),
        refusal(to_speech, "sentences.wav", "en-US", "de-DE"),
        refusal(to_speech, "spanish.wav", "es-ES", "en-US", prosody_pitch="shrill"),
    ],
}
print(json.dumps(results))
