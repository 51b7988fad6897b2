# PostgreSQL, one node that only serves, and workers: docker compose up --build --scale worker=3
x-meshbasis: &meshbasis
  build: .
  restart: unless-stopped
  stop_grace_period: 40s
  mem_limit: ${MESHBASIS_MEMORY:-2g}
  depends_on:
    database:
      condition: service_healthy

x-environment: &environment
  SPRING_DATASOURCE_URL: jdbc:postgresql://database/meshbasis
  SPRING_DATASOURCE_USERNAME: meshbasis
  SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:-meshbasis}
  MESHBASIS_APIKEY: ${MESHBASIS_API_KEY:-}

services:
  database:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: meshbasis
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-meshbasis}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, meshbasis]
      interval: 2s
      retries: 30

  api:
    <<: *meshbasis
    environment:
      <<: *environment
      MESHBASIS_WORKERS: "0"
    ports:
      - ${MESHBASIS_LISTEN:-127.0.0.1:8080}:8080

  worker:
    <<: *meshbasis
    environment: *environment

volumes:
  database:
