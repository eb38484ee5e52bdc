# Two replicas behind Envoy, on http://localhost:8000:
#   RIVULET_TOKEN=... docker compose -f deploy/compose.yaml up --build
name: rivulet

services:
  rivulet:
    build: { context: .., dockerfile: deploy/Dockerfile, target: rivulet }
    environment:
      RIVULET_TOKEN: ${RIVULET_TOKEN:?Set RIVULET_TOKEN to the token that clients will send}
      RIVULET_THREADS: "2"
    volumes:
      - models:/models
    deploy:
      replicas: 2
    init: true
    restart: unless-stopped
    # Longer than --drain-seconds.
    stop_grace_period: 30s

  envoy:
    build: { context: .., dockerfile: deploy/Dockerfile, target: envoy }
    ports:
      - "127.0.0.1:8000:8000"
    depends_on:
      rivulet: { condition: service_healthy }
    restart: unless-stopped

volumes:
  models:
