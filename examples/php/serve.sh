#!/bin/sh
# Runs one receiver on PHP's development server: serve.sh tebex
set -eu
here=$(dirname "$0")
provider=${1:?name a provider: tebex, taxamo, nexio or taly}
: "${WEBHOOK_SECRET:?set it to the signing secret}"
[ -f "$here/$provider.php" ] || { echo "there is no $provider.php: use tebex, taxamo, nexio or taly" >&2; exit 2; }

export DATABASE="${DATABASE:-shop.db}" PHP_CLI_SERVER_WORKERS=4
sqlite3 "$DATABASE" <"$here/schema.sql" >/dev/null
# With errors on display, PHP can answer a failure with 200, and the provider would not retry it.
exec php -d display_errors=0 -S "${LISTEN:-127.0.0.1:8080}" "$here/$provider.php"
