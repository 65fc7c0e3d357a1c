version: 1
strict: true
run: WEBHOOK_SECRET=$HOOKPROOF_SECRET LISTEN=127.0.0.1:$HOOKPROOF_PORT ALLOWLIST=off go run .
db: sqlite:shop.db
probe-sql: SELECT status, held, periods FROM orders WHERE reference = :ref
break-cmd: sqlite3 shop.db ".timeout 5000" "CREATE TRIGGER outage BEFORE INSERT ON goods BEGIN SELECT RAISE(ABORT, 'disk full'); END"
mend-cmd: sqlite3 shop.db ".timeout 5000" "DROP TRIGGER IF EXISTS outage"
receivers:
  - {provider: tebex, url: "http://127.0.0.1:8080/webhooks"}
