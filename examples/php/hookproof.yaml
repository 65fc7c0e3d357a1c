version: 1
strict: true
run: WEBHOOK_SECRET=$HOOKPROOF_SECRET WEBHOOK_LIVE_SECRET=$HOOKPROOF_LIVE_SECRET LISTEN=127.0.0.1:$HOOKPROOF_PORT ./serve.sh $HOOKPROOF_PROVIDER
url: http://127.0.0.1:8080/webhooks
setup-cmd: sqlite3 shop.db ".timeout 5000" "INSERT INTO prices VALUES ('$HOOKPROOF_REF', '$HOOKPROOF_AMOUNT', '$HOOKPROOF_CURRENCY')"
policy: [known-orders, full-amount]
db: sqlite:shop.db
probe-sql: SELECT status, held, refunded, periods FROM orders WHERE reference = :ref
break-cmd: sqlite3 shop.db ".timeout 5000" "CREATE TRIGGER outage BEFORE INSERT ON goods BEGIN SELECT RAISE(ABORT, 'disk full'); END"
mend-cmd: sqlite3 shop.db ".timeout 5000" "DROP TRIGGER IF EXISTS outage"
receivers:
  - {provider: tebex, setup-cmd: "", policy: []} # Tebex's own checkout makes the orders.
  - {provider: taxamo, secret: only-for-testing, live-secret: only-for-live-testing}
  - {provider: nexio}
  - {provider: taly}
