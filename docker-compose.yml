# The shared service. Copy .env.example to .env, set the password, then: docker compose up --detach
name: windfirm

x-application: &application
  build: .
  init: true
  user: "10001"
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file:
    - path: .env
      required: false
  environment:
    WINDFIRM_DATABASE_URL: postgresql://windfirm@db:5432/windfirm
    WINDFIRM_BROKER_URL: redis://redis:6379/0
    # Apart from the address, so that any character may be in it.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
  logging: &logging
    driver: json-file
    options: {max-size: 20m, max-file: "5"}

x-after-migration: &after-migration
  migrate: {condition: service_completed_successfully}
  redis: {condition: service_healthy}

services:
  db:
    image: postgis/postgis:17-3.5
    platform: linux/amd64
    user: postgres
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    shm_size: 256mb
    mem_limit: ${DB_MEMORY:-2g}
    environment:
      POSTGRES_USER: windfirm
      POSTGRES_DB: windfirm
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # While it sets itself up, the server answers on its socket but not yet on TCP.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, windfirm, -d, windfirm]
      interval: 5s
      timeout: 5s
      retries: 10
      start_period: 120s
    logging: *logging

  redis:
    image: redis:7.2.7-alpine
    user: redis
    restart: unless-stopped
    # It holds nothing that must outlive it.
    command: [redis-server, --save, "", --appendonly, "no"]
    mem_limit: 512m
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      timeout: 5s
      retries: 10
    logging: *logging

  migrate:
    <<: *application
    command: [windfirm, migrate]
    restart: "no"
    mem_limit: 2g
    depends_on:
      db: {condition: service_healthy}
    healthcheck:
      disable: true  # its exit status is its check

  api:
    <<: *application
    command: [windfirm, serve, --host, 0.0.0.0, --port, "8000", --no-browser]
    mem_limit: ${API_MEMORY:-8g}
    restart: unless-stopped
    depends_on: *after-migration
    ports:
      - ${WINDFIRM_LISTEN:-8000}:8000
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/api/v1/ready'); raise SystemExit(c.getresponse().status != 200)"
      interval: 15s
      timeout: 10s
      start_period: 60s

  worker: &worker
    <<: *application
    command: [celery, --app, windfirm_worker.app, --quiet, worker, --without-gossip, --without-mingle]
    restart: unless-stopped
    mem_limit: ${WORKER_MEMORY:-8g}
    stop_grace_period: 30s
    depends_on: *after-migration
    healthcheck:
      test:
        - CMD-SHELL
        - celery --broker "$$WINDFIRM_BROKER_URL" inspect ping --timeout 10 --destination "celery@$$(uname -n)"
      interval: 60s
      timeout: 30s
      start_period: 60s

  # Takes only runs that have had a few seconds, so that those never wait for a long step to end.
  short-worker:
    <<: *worker
    command: [celery, --app, windfirm_worker.app, --quiet, worker, --without-gossip, --without-mingle,
              --queues, windfirm.short, --concurrency, "1"]

volumes:
  database:
