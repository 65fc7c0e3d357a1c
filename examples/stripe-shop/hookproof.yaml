version: 1
strict: true
run: >-
  WEBHOOK_SECRET=$HOOKPROOF_SECRET LISTEN=127.0.0.1:$HOOKPROOF_PORT
  STRIPE_API_KEY=sk_test_any STRIPE_API_BASE=$HOOKPROOF_API_URL python3 app.py
setup-cmd: curl -fsS -o /dev/null -X POST http://127.0.0.1:$HOOKPROOF_PORT/checkout
db: sqlite:shop.db
probe-sql: SELECT status, (SELECT count(*) FROM shipments WHERE order_id = id) AS shipments FROM orders WHERE session = :ref
receivers:
  - {provider: stripe, url: "http://127.0.0.1:8080/webhooks"}
