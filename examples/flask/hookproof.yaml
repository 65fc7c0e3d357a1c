version: 1
strict: true
run: >-
  WEBHOOK_SECRET=$HOOKPROOF_SECRET LISTEN=127.0.0.1:$HOOKPROOF_PORT
  SMTP_SERVER=$HOOKPROOF_SMTP_HOST:$HOOKPROOF_SMTP_PORT python3 app.py
setup-cmd: sqlite3 shop.db ".timeout 5000" "INSERT INTO orders (reference, amount, currency, buyer) VALUES ('$HOOKPROOF_REF', '$HOOKPROOF_AMOUNT', '$HOOKPROOF_CURRENCY', 'buyer@example.com')"
policy: [known-orders, full-amount]
db: sqlite:shop.db
probe-sql: SELECT status, (SELECT sum(change) FROM goods WHERE reference = :ref) AS held FROM orders WHERE reference = :ref
catch-smtp: 127.0.0.1:0
break-cmd: sqlite3 shop.db ".timeout 5000" "CREATE TRIGGER outage BEFORE INSERT ON goods BEGIN SELECT RAISE(ABORT, 'disk full'); END"
mend-cmd: sqlite3 shop.db ".timeout 5000" "DROP TRIGGER IF EXISTS outage"
receivers:
  - {provider: taly, url: "http://127.0.0.1:8080/webhooks"}
