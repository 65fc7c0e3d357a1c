version: 1
strict: true
run: WEBHOOK_SECRET=$HOOKPROOF_SECRET LISTEN=127.0.0.1:$HOOKPROOF_PORT node server.js
setup-cmd: >-
  echo "{\"amount\": $HOOKPROOF_AMOUNT, \"currency\": \"$HOOKPROOF_CURRENCY\"}" > "orders.db/$HOOKPROOF_REF.json"
policy: [known-orders, full-amount]
probe-cmd: cat "orders.db/$HOOKPROOF_REF.json" || true
probe-path: "{status,held,refunded}"
receivers:
  - {provider: nexio, url: "http://127.0.0.1:8080/webhooks"}
