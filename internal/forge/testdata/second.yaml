openapi: 3.1.0
info: {title: Second, version: "1"}
x-hookproof:
  version: 1
  name: second
  extends: standard-webhooks
  signature:
    key: "{secret}"
    also: [{algorithm: token, key: "{option:basic_auth}", encoding: base64, header: Authorization, format: "Basic {signature}", assumed: a test}]
  options: {basic_auth: {default: ""}}
