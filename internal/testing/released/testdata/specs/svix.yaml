openapi: 3.1.0
info:
  title: Svix
  version: "2026-12"
  description: >-
    Standard Webhooks under Svix's own headers. Each sender has its own event types, so give yours
    with --payload, or in a spec that extends this one.

x-hookproof:
  version: 1
  name: svix
  extends: standard-webhooks
  headers:
    value: {webhook-id: null, svix-id: "{id}", User-Agent: Svix-Webhooks/1.99.1}
    documented: &docs Svix's docs
  signature:
    text: "{header:svix-id}.{timestamp}.{body}"
    header: svix-signature
    timestamp: {header: svix-timestamp}
    sample_secrets: [whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw, whsec_plJ3nmyCDGBKInavdOK15jsl]
    documented: *docs
  deadline: {value: 15s, documented: *docs}
  retries:
    after: [5s, 5m, 30m, 2h, 5h, 10h, 10h]
    stop_status: []
    stop_headers: {webhook-delivery: abort-message}
    documented: *docs
  addresses: {documented: "Svix's docs, which guarantee them on some plans"}
  options:
    region:
      description: The sender's Svix region, which decides the source addresses.
      default: us
      values:
        us: {addresses: {value: [44.228.126.217, 50.112.21.217, 52.24.126.164, 54.148.139.208, "2600:1f24:64:8000::/56"]}}
        us-east: {addresses: {value: [54.164.207.221, 54.90.7.123, "2600:1f28:37:4000::/56"]}}
        eu: {addresses: {value: [52.215.16.239, 54.216.8.72, 63.33.109.123, "2a05:d028:17:8000::/56"]}}
