"""Makes every language and translation call with NVIDIA's client, and prints what came back."""

import json
import sys

import grpc
import riva.client
from riva.client.nlp import (
    extract_most_probable_text_class_and_confidence,
    extract_most_probable_token_classification_predictions,
)
from riva.client.proto.riva_nlp_pb2 import RivaNLPConfigRequest

auth = riva.client.Auth(uri=sys.argv[1])
nlp = riva.client.NLPService(auth)
nmt = riva.client.NeuralMachineTranslationClient(auth)


def tokens(response):
    [words], [labels], _, [starts], [ends] = extract_most_probable_token_classification_predictions(
        response
    )
    return list(zip(words, labels, starts, ends, strict=True))


def classes(texts, model):
    return extract_most_probable_text_class_and_confidence(nlp.classify_text(texts, model))[0]


def intent(query, **options):
    response = nlp.analyze_intent(query, riva.client.AnalyzeIntentOptions(**options))
    return [response.domain_str, response.intent.class_name, *(s.token for s in response.slots)]


def unknown_model():
    try:
        nlp.classify_text("hello", "no_such_model")
    except grpc.RpcError as error:
        return [error.code().name, error.details()]


def unknown_method():
    call = nmt.auth.channel.stream_stream("/nvidia.riva.nmt.RivaTranslation/NoSuchMethod")
    try:
        list(call(iter([bytes(3200)] * 100)))
    except grpc.RpcError as error:
        return error.code().name


answer = nlp.natural_query("Who built it?", "The mill is old. It was built by Ada Lind.")
translation = nmt.translate(["The house is wonderful."], "", "en-US", "de-DE").translations[0]
config = nlp.stub.GetRivaNLPConfig(RivaNLPConfigRequest())
results = {
    "intent": intent("How is the humidity in San Francisco?", domain="weather", lang="en-US"),
    "followUp": intent("and tomorrow?", previous_intent="weather.humidity"),
    "domains": classes(["Will it snow?", "Take me home"], "riva_text_classification_domain"),
    "slots": tokens(nlp.classify_tokens("Is it sunny in Kraków?", "riva_intent_weather")),
    "entities": tokens(nlp.analyze_entities("😀 Marie Curie lived in Paris.")),
    "punctuated": list(nlp.punctuate_text(["do you live in london", "it is late"]).text),
    "transformed": list(nlp.transform_text("twenty five dollars", "itn").text),
    "answer": answer.results[0].answer,
    "models": [model.model_name for model in config.model_config],
    "translation": [translation.text, translation.language],
    "pairs": {name: list(pair.tgt_lang) for name, pair in nmt.get_config("").languages.items()},
    "unknownMethod": unknown_method(),
    "unknownModel": unknown_model(),
}
print(json.dumps(results))
