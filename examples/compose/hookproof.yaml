# The receiver that docker-compose.yml sends to. To test your own, change the last line (docs/compose.md).
version: 1
receivers:
  - {provider: tebex, url: "http://receiver:8080/webhooks", secret: "${WEBHOOK_SECRET}", wait: 30s, origin: socket, probe: "http://receiver:8080/orders/{ref}"}
