# A station and two workers, over TLS. From the top of the unpacked distribution:
#   bin/rollcall certs docker/keys
#   KEYS_OWNER=$(id -u) docker compose -f docker/compose.yaml up --build
# The dashboard is then at https://localhost:7356, and its token in docker/keys/token.
name: rollcall

x-node: &node
  build:
    context: ..
    dockerfile: docker/Dockerfile
  user: "${KEYS_OWNER:?set it to the ID of the user who owns docker/keys}"
  volumes:
    - ./keys:/etc/rollcall/keys:ro
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  mem_limit: 1g
  restart: unless-stopped

services:
  station:
    <<: *node
    command: [station, --random, "2000", --workers, "2", --bind, station, --http, station, --tls, keys]
    ports:
      - "127.0.0.1:7356:7356"

  worker:
    <<: *node
    command: [worker, --join, station, --tls, keys]
    depends_on: [station]
    deploy:
      replicas: 2
