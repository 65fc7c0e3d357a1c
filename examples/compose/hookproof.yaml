# The receiver that docker-compose.yml sends to. To test your own, change it here (docs/compose.md).
version: 1
receivers:
  - provider: tebex
    url: http://receiver:8080/webhooks
    secret: ${WEBHOOK_SECRET}
    wait: 30s
    origin: socket
    db: sqlite:/shop/shop.db
    probe-sql: SELECT status, held, periods FROM orders WHERE reference = :ref
