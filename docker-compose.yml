# docker compose up                 the simulators, their page and an example receiver
# docker compose run --rm verify    the verdict on the receiver in examples/compose/hookproof.yaml
# See docs/compose.md.

x-build: &build
  context: .
  args:
    BUILDER: ${HOOKPROOF_BUILDER:-golang:1.26}

x-secret: &secret
  WEBHOOK_SECRET: ${WEBHOOK_SECRET:-only-for-local-testing}

services:
  simulators:
    build: *build
    environment: &settings
      <<: *secret
      HOOKPROOF_CONFIG: /etc/hookproof/hookproof.yaml
      HOOKPROOF_LISTEN: ":${HOOKPROOF_PORT:-8700}"
      HOOKPROOF_TOKEN: ${HOOKPROOF_TOKEN:-}
    ports:
      - "127.0.0.1:${HOOKPROOF_PORT:-8700}:${HOOKPROOF_PORT:-8700}"
    volumes:
      - &config ./examples/compose:/etc/hookproof:ro
      - &shop shop:/shop
      - simulators:/data
    extra_hosts:
      - "host:host-gateway"
    networks:
      # Docker prefers a network that is not internal, so the unlisted address is the one on this network.
      default: {}
      tebex-1: {ipv4_address: 18.209.80.3}
      tebex-2: {ipv4_address: 54.87.231.232}
      look-alike: {ipv4_address: 18.209.80.30}
    depends_on: [receiver]

  verify:
    build: *build
    profiles: [verify]
    environment: *settings
    volumes: [*config, *shop]
    entrypoint: [hookproof, verify]
    healthcheck: {disable: true}
    # An address has one owner, so verify shares the simulators' addresses.
    network_mode: service:simulators

  receiver:
    build: {<<: *build, target: receiver}
    environment:
      <<: *secret
      ALLOWLIST: ${ALLOWLIST:-on}
    volumes: ["shop:/data"]
    networks: [default, tebex-1, tebex-2, look-alike]

volumes:
  simulators:
  # The receiver's database, which the probe reads.
  shop:

# While these are up, they shadow the real addresses on this machine. Nothing leaves an internal network.
# hookproof finds the receiver on each by the network's name, which must spell the address.
networks:
  tebex-1:
    name: hookproof-18-209-80-3
    internal: true
    ipam: {config: [{subnet: 18.209.80.0/29}]}
  tebex-2:
    name: hookproof-54-87-231-232
    internal: true
    ipam: {config: [{subnet: 54.87.231.224/28}]}
  look-alike:
    name: hookproof-18-209-80-30
    internal: true
    ipam: {config: [{subnet: 18.209.80.24/29}]}
