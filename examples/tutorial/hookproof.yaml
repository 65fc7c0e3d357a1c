version: 1
run: WEBHOOK_SECRET=$HOOKPROOF_SECRET PORT=$HOOKPROOF_PORT python3 shop.py
receivers:
  - {provider: tebex, url: "http://127.0.0.1:8080/webhooks"}
