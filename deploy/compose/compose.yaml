# Three etcd members, two coordinators and any number of islands, under mutual TLS.
# prepare.sh copies this file into a directory with all that it refers to. There:
#
#   docker compose up -d --scale island=4

x-confined: &confined
  # The keys are readable by their owner alone, so the containers run as that owner.
  user: ${RUN_AS:?run prepare.sh first}
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Docker knows every name that is used. One that it does not know, because its
  # container is down, must fail at once instead of being asked for outside.
  dns: [127.0.0.1]
  dns_search: [.]
  logging:
    driver: json-file
    options: {max-size: 20m, max-file: "3"}

x-etcd: &etcd
  <<: *confined
  image: ${ETCD_IMAGE:?name an image that has etcd 3.6 or later on its PATH}
  entrypoint: [etcd]
  restart: unless-stopped
  networks: [store]
  secrets: [ca.pem, etcd.pem, etcd-key.pem]
  environment:
    ETCD_DATA_DIR: /data/etcd
    ETCD_INITIAL_CLUSTER: etcd1=https://etcd1:2380,etcd2=https://etcd2:2380,etcd3=https://etcd3:2380
    ETCD_LISTEN_CLIENT_URLS: https://0.0.0.0:2379
    ETCD_LISTEN_PEER_URLS: https://0.0.0.0:2380
    # By default etcd keeps every revision until it is full.
    ETCD_AUTO_COMPACTION_RETENTION: 10m
    ETCD_CLIENT_CERT_AUTH: "true"
    ETCD_TRUSTED_CA_FILE: /run/secrets/ca.pem
    ETCD_CERT_FILE: /run/secrets/etcd.pem
    ETCD_KEY_FILE: /run/secrets/etcd-key.pem
    ETCD_PEER_CLIENT_CERT_AUTH: "true"
    ETCD_PEER_TRUSTED_CA_FILE: /run/secrets/ca.pem
    ETCD_PEER_CERT_FILE: /run/secrets/etcd.pem
    ETCD_PEER_KEY_FILE: /run/secrets/etcd-key.pem
    # Islands have certificates from the same CA, and must not pass for members.
    ETCD_PEER_CERT_ALLOWED_CN: atoll-etcd
    # That name identifies a member. Checking its address too costs DNS queries that stall.
    ETCD_PEER_SKIP_CLIENT_SAN_VERIFICATION: "true"

x-atoll: &atoll
  <<: *confined
  image: ${IMAGE:-atoll}
  # Coordinators and islands exit with 0 when the run is over, and then stay down.
  restart: on-failure
  stop_grace_period: 30s
  env_file: settings.env
  environment:
    ATOLL_CERTS: /run/secrets
    # For any coloring that a process could neither deliver nor store.
    ATOLL_RESCUE_DIR: /rescued
    # For the socket that "atoll status" finds.
    XDG_RUNTIME_DIR: /dev/shm

x-coordinator: &coordinator
  <<: *atoll
  # This only orders the stopping: a leader that can still reach etcd resigns at once.
  depends_on: [etcd1, etcd2, etcd3]
  secrets: [ca.pem, coordinator.pem, coordinator-key.pem]
  healthcheck:
    test: [CMD, /usr/local/bin/atoll, status]
    interval: 30s
    timeout: 15s
    start_period: 5m

services:
  etcd1:
    <<: *etcd
    command: --name=etcd1 --advertise-client-urls=https://etcd1:2379 --initial-advertise-peer-urls=https://etcd1:2380
    volumes: ["./etcd1:/data"]
  etcd2:
    <<: *etcd
    command: --name=etcd2 --advertise-client-urls=https://etcd2:2379 --initial-advertise-peer-urls=https://etcd2:2380
    volumes: ["./etcd2:/data"]
  etcd3:
    <<: *etcd
    command: --name=etcd3 --advertise-client-urls=https://etcd3:2379 --initial-advertise-peer-urls=https://etcd3:2380
    volumes: ["./etcd3:/data"]

  coordinator1:
    <<: *coordinator
    command:
      - coordinator
      - /graph/${GRAPH:?run prepare.sh first}
      - &endpoints --etcd=https://etcd1:2379,https://etcd2:2379,https://etcd3:2379
      - --listen=:7420
      - --advertise=coordinator1-orders
      - --state=/state
      - --out=/state/best.txt
    volumes: ["./graph:/graph:ro", "./coordinator1:/state", "./rescued:/rescued"]
    networks:
      store: {}
      orders: {aliases: [coordinator1-orders]}
  coordinator2:
    <<: *coordinator
    command:
      - coordinator
      - /graph/${GRAPH:?run prepare.sh first}
      - *endpoints
      - --listen=:7420
      - --advertise=coordinator2-orders
      - --state=/state
      - --out=/state/best.txt
    volumes: ["./graph:/graph:ro", "./coordinator2:/state", "./rescued:/rescued"]
    networks:
      store: {}
      orders: {aliases: [coordinator2-orders]}

  island:
    <<: *atoll
    command: [island, *endpoints]
    # Islands stop first, and hand their populations to the leader.
    depends_on: [coordinator1, coordinator2]
    # They fill every core, and must not make etcd or the leader miss a heartbeat.
    cpu_shares: 128
    secrets: [ca.pem, island.pem, island-key.pem]
    volumes: ["./rescued:/rescued"]
    networks: [store, orders]

# etcd's traffic and the coordinators' are apart, so a drill can cut either alone.
networks:
  store: {internal: true}
  orders: {internal: true}

secrets:
  ca.pem: {file: ./certs/ca.pem}
  etcd.pem: {file: ./certs/etcd.pem}
  etcd-key.pem: {file: ./certs/etcd-key.pem}
  coordinator.pem: {file: ./certs/coordinator.pem}
  coordinator-key.pem: {file: ./certs/coordinator-key.pem}
  island.pem: {file: ./certs/island.pem}
  island-key.pem: {file: ./certs/island-key.pem}
