#!/bin/sh
# Counts an order's ledger entries: probe.sh shop.db
# The reference reaches SQLite as hex digits, so nothing in it can become SQL.
sqlite3 -readonly -cmd '.timeout 5000' "$1" \
  "SELECT count(*) FROM ledger WHERE reference = CAST(x'$(printf %s "$HOOKPROOF_REF" | od -An -v -tx1 | tr -d ' \n')' AS TEXT)"
