#!/bin/sh
# Speaks a sentence into a file and transcribes it, by OpenAI's routes. Then asks for its intent.
# sh round-trip.sh [http://localhost:8080]
set -eu
server=${1:-http://localhost:8080}

curl --silent --show-error --fail "$server/v1/audio/speech" \
  --header 'content-type: application/json' \
  --data '{"model": "tts-1", "voice": "alloy", "input": "Will it rain in London tomorrow?"}' \
  --output question.mp3

curl --silent --show-error --fail-with-body "$server/v1/audio/transcriptions" \
  --form model=whisper-1 --form response_format=text --form file=@question.mp3

# Each of Riva's unary calls also takes JSON.
curl --silent --show-error --fail-with-body \
  "$server/nvidia.riva.nlp.RivaLanguageUnderstanding/AnalyzeIntent" \
  --header 'content-type: application/json' \
  --data '{"query": "Will it rain in London tomorrow?"}'
