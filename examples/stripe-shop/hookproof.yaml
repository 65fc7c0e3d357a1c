provider: stripe
url: http://127.0.0.1:8080/webhooks
run: STRIPE_API_KEY=sk_test_any STRIPE_API_BASE=$HOOKPROOF_API_URL WEBHOOK_SECRET=$HOOKPROOF_SECRET python3 app.py
setup_cmd: curl -fsS -o /dev/null -X POST http://127.0.0.1:$HOOKPROOF_PORT/checkout
db: sqlite:shop.db
probe_sql: SELECT status, (SELECT count(*) FROM shipments WHERE order_id = id) AS shipments FROM orders WHERE session = :ref
