-- A dump of a store that the first release wrote. Never regenerate it.
BEGIN TRANSACTION;
CREATE TABLE attempts (
    delivery     INTEGER NOT NULL REFERENCES deliveries ON DELETE CASCADE,
    number       INTEGER NOT NULL,
    at           INTEGER NOT NULL,
    duration_ms  REAL    NOT NULL,
    status       INTEGER NOT NULL,
    acknowledged INTEGER NOT NULL,
    outcome      TEXT    NOT NULL,
    request      TEXT    NOT NULL,
    request_body TEXT, -- null where it is the payload
    response     TEXT    NOT NULL,
    PRIMARY KEY (delivery, number)
) STRICT;
INSERT INTO "attempts" VALUES(1,1,1797887709303925,1.778,200,1,'200 OK','{"method":"POST","url":"http://127.0.0.1:45867/tebex/webhooks","headers":[{"name":"Content-Type","value":"application/json"},{"name":"User-Agent","value":"TebexWebhook"},{"name":"X-Signature","value":"58d3b2839235e4132819b7692fc2dfb4c90817bed6008757f8a83acf741ddc9e"}],"body":""}',NULL,'{"status":200,"headers":[{"name":"Content-Length","value":"46"}],"body":"{\"id\": \"9fba4636-d372-43ca-8040-c4802b2f9f23\"}","truncated":false}');
INSERT INTO "attempts" VALUES(2,1,1797887709303925,2.557,200,1,'200 OK','{"method":"POST","url":"http://127.0.0.1:45867/tebex/webhooks","headers":[{"name":"Content-Type","value":"application/json"},{"name":"User-Agent","value":"TebexWebhook"},{"name":"X-Signature","value":"5444ee843f8f1434205b4bd84cb8bb9130423901435f70084d93e696ab33bf78"}],"body":""}',NULL,'{"status":200,"headers":[{"name":"Content-Length","value":"46"}],"body":"{\"id\": \"1b8004a0-9a3d-4289-88b8-90f497f2f38f\"}","truncated":false}');
INSERT INTO "attempts" VALUES(3,1,1797887709303925,1.449,200,1,'200 OK','{"method":"POST","url":"http://127.0.0.1:45867/tebex/webhooks","headers":[{"name":"Content-Type","value":"application/json"},{"name":"User-Agent","value":"TebexWebhook"},{"name":"X-Signature","value":"c5d280261122d50bff66e38bc4a4b2042b3f1a4f287e2671caa57946eb483754"}],"body":""}',NULL,'{"status":200,"headers":[{"name":"Content-Length","value":"46"}],"body":"{\"id\": \"6e18990d-c912-4e1f-a860-5082d36b4873\"}","truncated":false}');
INSERT INTO "attempts" VALUES(4,1,1797887709303925,3.063,200,1,'200 OK','{"method":"POST","url":"http://127.0.0.1:45867/own/webhooks","headers":[{"name":"Content-Type","value":"application/json"},{"name":"Taly-Signature","value":"fc464a4512238c2f6c5c59264fb21ba9394bcd03f0c96a9b60cefe9a2239558c"}],"body":""}',NULL,'{"status":200,"headers":[{"name":"Content-Length","value":"12"}],"body":"{\"id\": null}","truncated":false}');
INSERT INTO "attempts" VALUES(5,1,1797887709303925,2.091,503,0,'503 Service Unavailable','{"method":"POST","url":"http://127.0.0.1:45867/tebex/webhooks","headers":[{"name":"Content-Type","value":"application/json"},{"name":"User-Agent","value":"TebexWebhook"},{"name":"X-Signature","value":"2acdde0386b61f87a528d888ad19adeaf78ca2bb86c7583cfc6bd348442847af"}],"body":""}',NULL,'{"status":503,"headers":[{"name":"Content-Length","value":"18"}],"body":"database is locked","truncated":false}');
INSERT INTO "attempts" VALUES(6,1,1797887709303925,1.088,501,0,'501 Not Implemented','{"method":"PUT","url":"http://127.0.0.1:45867/taxamo/webhooks","headers":[{"name":"Content-Type","value":"application/json"},{"name":"X-Taxamo-Signature","value":"fe7df1de8266b255905a736431152c17bd3161d0"}],"body":""}',NULL,'{"status":501,"headers":[{"name":"Connection","value":"close"},{"name":"Content-Length","value":"356"},{"name":"Content-Type","value":"text/html;charset=utf-8"},{"name":"Date","value":"Mon, 21 Dec 2026 21:15:09 GMT"},{"name":"Server","value":"BaseHTTP/0.6 Python/3.11.7"}],"body":"\u003c!DOCTYPE HTML\u003e\n\u003chtml lang=\"en\"\u003e\n    \u003chead\u003e\n        \u003cmeta charset=\"utf-8\"\u003e\n        \u003ctitle\u003eError response\u003c/title\u003e\n    \u003c/head\u003e\n    \u003cbody\u003e\n        \u003ch1\u003eError response\u003c/h1\u003e\n        \u003cp\u003eError code: 501\u003c/p\u003e\n        \u003cp\u003eMessage: Unsupported method (''PUT'').\u003c/p\u003e\n        \u003cp\u003eError code explanation: 501 - Server does not support this operation.\u003c/p\u003e\n    \u003c/body\u003e\n\u003c/html\u003e\n","truncated":false}');
INSERT INTO "attempts" VALUES(7,1,1797887709303925,2.465,503,0,'503 Service Unavailable','{"method":"POST","url":"http://127.0.0.1:45867/nexio/webhooks","headers":[{"name":"Content-Type","value":"application/json"},{"name":"Nexio-signature","value":"t=1797887709,v1=bd5c271fd6396c112daf7cff9e7a15a4022791eed57b201d1194c2b6a0873cc2"}],"body":""}',NULL,'{"status":503,"headers":[{"name":"Content-Length","value":"18"}],"body":"database is locked","truncated":false}');
INSERT INTO "attempts" VALUES(8,1,1797887709303925,1.048,503,0,'503 Service Unavailable','{"method":"POST","url":"http://127.0.0.1:45867/stripe/webhooks","headers":[{"name":"Content-Type","value":"application/json; charset=utf-8"},{"name":"User-Agent","value":"Stripe/1.0 (+https://stripe.com/docs/webhooks)"},{"name":"Stripe-Signature","value":"t=1797887709,v1=7ac69259ce3ee5da5ca817b9bbac85e103a77ac6a0a5497c1492857ec2cc4991"}],"body":""}','{
  "id": "evt_XlZuXLHACONbWPIWgXPtbt1j",
  "object": "event",
  "api_version": "2026-07-29.dahlia",
  "created": 1797887709,
  "data": {
    "object": {
      "id": "pi_lIQJ3B2b6EISKHRkCTc1Lyts",
      "object": "payment_intent",
      "amount": 2400,
      "amount_capturable": 0,
      "amount_received": 2400,
      "canceled_at": null,
      "cancellation_reason": null,
      "capture_method": "automatic",
      "confirmation_method": "automatic",
      "created": 1797887689,
      "currency": "usd",
      "customer": "cus_e06PzNf5tk7jfn",
      "description": "Walnut desk lamp",
      "last_payment_error": null,
      "latest_charge": "ch_nXNnnok5NbBNsbTJLdsKEOJN",
      "livemode": false,
      "metadata": {},
      "next_action": null,
      "payment_method": "pm_1Sm7QZ2Lk9VtRb0xUe5vC7hD",
      "payment_method_types": [
        "card"
      ],
      "receipt_email": "mira.holt@example.com",
      "shipping": null,
      "status": "succeeded"
    }
  },
  "livemode": false,
  "pending_webhooks": 1,
  "request": {
    "id": "req_Ujzq3djr7IGZ5P",
    "idempotency_key": "be8de508-014d-48ef-96a7-b762b1242a0b"
  },
  "type": "payment_intent.succeeded"
}','{"status":503,"headers":[{"name":"Content-Length","value":"18"}],"body":"database is locked","truncated":false}');
INSERT INTO "attempts" VALUES(7,2,1797887769303925,0.732,503,0,'503 Service Unavailable','{"method":"POST","url":"http://127.0.0.1:45867/nexio/webhooks","headers":[{"name":"Content-Type","value":"application/json"},{"name":"Nexio-signature","value":"t=1797887709,v1=bd5c271fd6396c112daf7cff9e7a15a4022791eed57b201d1194c2b6a0873cc2"}],"body":""}',NULL,'{"status":503,"headers":[{"name":"Content-Length","value":"18"}],"body":"database is locked","truncated":false}');
INSERT INTO "attempts" VALUES(8,2,1797887769303925,2.062,503,0,'503 Service Unavailable','{"method":"POST","url":"http://127.0.0.1:45867/stripe/webhooks","headers":[{"name":"Content-Type","value":"application/json; charset=utf-8"},{"name":"User-Agent","value":"Stripe/1.0 (+https://stripe.com/docs/webhooks)"},{"name":"Stripe-Signature","value":"t=1797887709,v1=7ac69259ce3ee5da5ca817b9bbac85e103a77ac6a0a5497c1492857ec2cc4991"}],"body":""}','{
  "id": "evt_XlZuXLHACONbWPIWgXPtbt1j",
  "object": "event",
  "api_version": "2026-07-29.dahlia",
  "created": 1797887709,
  "data": {
    "object": {
      "id": "pi_lIQJ3B2b6EISKHRkCTc1Lyts",
      "object": "payment_intent",
      "amount": 2400,
      "amount_capturable": 0,
      "amount_received": 2400,
      "canceled_at": null,
      "cancellation_reason": null,
      "capture_method": "automatic",
      "confirmation_method": "automatic",
      "created": 1797887689,
      "currency": "usd",
      "customer": "cus_e06PzNf5tk7jfn",
      "description": "Walnut desk lamp",
      "last_payment_error": null,
      "latest_charge": "ch_nXNnnok5NbBNsbTJLdsKEOJN",
      "livemode": false,
      "metadata": {},
      "next_action": null,
      "payment_method": "pm_1Sm7QZ2Lk9VtRb0xUe5vC7hD",
      "payment_method_types": [
        "card"
      ],
      "receipt_email": "mira.holt@example.com",
      "shipping": null,
      "status": "succeeded"
    }
  },
  "livemode": false,
  "pending_webhooks": 1,
  "request": {
    "id": "req_Ujzq3djr7IGZ5P",
    "idempotency_key": "be8de508-014d-48ef-96a7-b762b1242a0b"
  },
  "type": "payment_intent.succeeded"
}','{"status":503,"headers":[{"name":"Content-Length","value":"18"}],"body":"database is locked","truncated":false}');
INSERT INTO "attempts" VALUES(5,2,1797887769303925,1.823,503,0,'503 Service Unavailable','{"method":"POST","url":"http://127.0.0.1:45867/tebex/webhooks","headers":[{"name":"Content-Type","value":"application/json"},{"name":"User-Agent","value":"TebexWebhook"},{"name":"X-Signature","value":"2acdde0386b61f87a528d888ad19adeaf78ca2bb86c7583cfc6bd348442847af"}],"body":""}',NULL,'{"status":503,"headers":[{"name":"Content-Length","value":"18"}],"body":"database is locked","truncated":false}');
CREATE TABLE deliveries (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    endpoint   INTEGER NOT NULL,
    provider   TEXT    NOT NULL,
    url        TEXT    NOT NULL,
    order_url  TEXT    NOT NULL,
    type       TEXT    NOT NULL,
    event      TEXT    NOT NULL,
    reference  TEXT    NOT NULL,
    live       INTEGER NOT NULL,
    event_date INTEGER NOT NULL,
    created    INTEGER NOT NULL,
    state      TEXT    NOT NULL,
    made       INTEGER NOT NULL,
    reason     TEXT    NOT NULL,
    due        INTEGER
) STRICT;
INSERT INTO "deliveries" VALUES(1,1,'tebex','http://127.0.0.1:45867/tebex/webhooks','','validation.webhook','9fba4636-d372-43ca-8040-c4802b2f9f23','',0,1797887709343821,1797887709303925,'delivered',1,'',NULL);
INSERT INTO "deliveries" VALUES(2,1,'tebex','http://127.0.0.1:45867/tebex/webhooks','','payment.completed','1b8004a0-9a3d-4289-88b8-90f497f2f38f','tbx-57691065a3649-e6a83b',0,1797887709380368,1797887709303925,'delivered',1,'',NULL);
INSERT INTO "deliveries" VALUES(3,1,'tebex','http://127.0.0.1:45867/tebex/webhooks','','payment.refunded','6e18990d-c912-4e1f-a860-5082d36b4873','tbx-57691065a3649-e6a83b',0,1797887709380471,1797887709303925,'delivered',1,'',NULL);
INSERT INTO "deliveries" VALUES(4,4,'taly','http://127.0.0.1:45867/own/webhooks','http://127.0.0.1:45867/own/webhooks','CONFIRMED','882d0548-9120-46fe-a678-4540b81f2bef','1041',0,1797887709394547,1797887709303925,'delivered',1,'',NULL);
INSERT INTO "deliveries" VALUES(5,1,'tebex','http://127.0.0.1:45867/tebex/webhooks','','payment.completed','f8b45492-c12c-4744-838f-c47ffd5744ed','tbx-27778222a1144-aee54b',0,1797887709404486,1797887709303925,'pending',2,'status',1797888069303925);
INSERT INTO "deliveries" VALUES(6,2,'taxamo','http://127.0.0.1:45867/taxamo/webhooks','','transaction.confirmed','ed_9eaEBBdfxvsW2jp1Jj5ILe2K','Tp1wOfZVuJ6FUjqPp0uV7kSMCwIh',0,1797887709415947,1797887709303925,'pending',1,'status',1797891309303925);
INSERT INTO "deliveries" VALUES(7,3,'nexio','http://127.0.0.1:45867/nexio/webhooks','','TRANSACTION_CAPTURED','a220cdae-4fec-4ad6-977d-f9d0699915a7','eyJGWP9pRN2d7sttHNWieUutKmtnpkp5',0,1797887709420252,1797887709303925,'pending',2,'status',1797887829303925);
INSERT INTO "deliveries" VALUES(8,5,'stripe','http://127.0.0.1:45867/stripe/webhooks','','payment_intent.succeeded','evt_XlZuXLHACONbWPIWgXPtbt1j','pi_lIQJ3B2b6EISKHRkCTc1Lyts',0,1797887709429075,1797887709303925,'pending',2,'status',1797888069303925);
CREATE TABLE endpoints (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    config_key TEXT NOT NULL,
    settings   TEXT NOT NULL,
    state      TEXT NOT NULL,
    problem    TEXT NOT NULL
) STRICT;
INSERT INTO "endpoints" VALUES(1,'','{"provider":"tebex","url":"http://127.0.0.1:45867/tebex/webhooks","secret":"s3cr3t-of-the-test"}','active','');
INSERT INTO "endpoints" VALUES(2,'','{"provider":"taxamo","url":"http://127.0.0.1:45867/taxamo/webhooks","secret":"s3cr3t-of-the-test"}','active','');
INSERT INTO "endpoints" VALUES(3,'','{"provider":"nexio","url":"http://127.0.0.1:45867/nexio/webhooks","secret":"s3cr3t-of-the-test"}','active','');
INSERT INTO "endpoints" VALUES(4,'','{"provider":"taly","url":"http://127.0.0.1:45867/taly/webhooks","secret":"s3cr3t-of-the-test"}','active','');
INSERT INTO "endpoints" VALUES(5,'','{"provider":"stripe","url":"http://127.0.0.1:45867/stripe/webhooks","secret":"s3cr3t-of-the-test"}','active','');
CREATE TABLE orders (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    provider      TEXT    NOT NULL,
    token         TEXT    NOT NULL UNIQUE,
    reference     TEXT    NOT NULL,
    status        TEXT    NOT NULL,
    amount        TEXT    NOT NULL,
    currency      TEXT    NOT NULL,
    post_back_url TEXT    NOT NULL,
    waiting       INTEGER NOT NULL
) STRICT;
INSERT INTO "orders" VALUES(1,'taly','c304754e-bc29-4ab4-a545-32423c2464e6','1041','CONFIRMED','7.25','KWD','http://127.0.0.1:45867/own/webhooks',0);
INSERT INTO "orders" VALUES(3,'taly','690eb1f3-4495-48e8-899f-1eab8646efa6','1042','INITIATED','12.5','KWD','http://127.0.0.1:45867/own/webhooks',1);
CREATE TABLE payloads (
    delivery INTEGER PRIMARY KEY REFERENCES deliveries ON DELETE CASCADE,
    payload  TEXT NOT NULL
) STRICT;
INSERT INTO "payloads" VALUES(1,'{"id":"9fba4636-d372-43ca-8040-c4802b2f9f23","type":"validation.webhook","date":"2026-12-21T21:15:09+00:00","subject":{}}');
INSERT INTO "payloads" VALUES(2,'{"id":"1b8004a0-9a3d-4289-88b8-90f497f2f38f","type":"payment.completed","date":"2026-12-21T21:15:09+00:00","subject":{"transaction_id":"tbx-57691065a3649-e6a83b","status":{"id":1,"description":"Complete"},"payment_sequence":"oneoff","created_at":"2026-12-21T21:14:57.380341Z","price":{"amount":13.2,"currency":"GBP","base_currency":"GBP","base_currency_price":13.2},"price_paid":{"amount":13.2,"currency":"GBP","base_currency":"GBP","base_currency_price":13.2},"payment_method":{"name":"PayPal","refundable":true},"fees":{"tax":{"amount":2.2,"currency":"GBP","base_currency":"GBP","base_currency_price":2.2},"gateway":{"amount":0.68,"currency":"GBP","base_currency":"GBP","base_currency_price":0.68}},"customer":{"first_name":"Mira","last_name":"Holt","email":"mira.holt@example.com","ip":"198.51.100.24","username":{"id":"4821937","username":"MiraCraft"},"marketing_consent":false,"country":"GB","postal_code":"LS1 4AP"},"products":[{"id":5120448,"name":"Gold Rank","type":"single","quantity":1,"base_price":{"amount":11,"currency":"GBP","base_currency":"GBP","base_currency_price":11},"paid_price":{"amount":11,"currency":"GBP","base_currency":"GBP","base_currency_price":11},"variables":[{"identifier":"server","option":"3"}],"expires_at":null,"custom":null,"username":{"id":"4821937","username":"MiraCraft"},"servers":[]}],"coupons":[],"gift_cards":[],"recurring_payment_reference":null,"decline_reason":null,"custom":null,"revenue_share":[],"creator_code":null,"settled_at":"2026-12-21T21:15:06.380341Z"}}');
INSERT INTO "payloads" VALUES(3,'{"id":"6e18990d-c912-4e1f-a860-5082d36b4873","type":"payment.refunded","date":"2026-12-21T21:15:09+00:00","subject":{"transaction_id":"tbx-57691065a3649-e6a83b","status":{"id":2,"description":"Refund"},"payment_sequence":"oneoff","created_at":"2026-12-21T21:14:57.380341Z","price":{"amount":13.2,"currency":"GBP","base_currency":"GBP","base_currency_price":13.2},"price_paid":{"amount":13.2,"currency":"GBP","base_currency":"GBP","base_currency_price":13.2},"payment_method":{"name":"PayPal","refundable":true},"fees":{"tax":{"amount":2.2,"currency":"GBP","base_currency":"GBP","base_currency_price":2.2},"gateway":{"amount":0.68,"currency":"GBP","base_currency":"GBP","base_currency_price":0.68}},"customer":{"first_name":"Mira","last_name":"Holt","email":"mira.holt@example.com","ip":"198.51.100.24","username":{"id":"4821937","username":"MiraCraft"},"marketing_consent":false,"country":"GB","postal_code":"LS1 4AP"},"products":[{"id":5120448,"name":"Gold Rank","type":"single","quantity":1,"base_price":{"amount":11,"currency":"GBP","base_currency":"GBP","base_currency_price":11},"paid_price":{"amount":11,"currency":"GBP","base_currency":"GBP","base_currency_price":11},"variables":[{"identifier":"server","option":"3"}],"expires_at":null,"custom":null,"username":{"id":"4821937","username":"MiraCraft"},"servers":[]}],"coupons":[],"gift_cards":[],"recurring_payment_reference":null,"decline_reason":null,"custom":null,"revenue_share":[],"creator_code":null,"settled_at":"2026-12-21T21:15:06.380341Z"}}');
INSERT INTO "payloads" VALUES(4,'{"amount":7.250,"orderToken":"c304754e-bc29-4ab4-a545-32423c2464e6","currency":"KWD","orderStatus":"CONFIRMED","merchantOrderId":"1041","orderDate":"2026-12-21T21:15:08.712567"}');
INSERT INTO "payloads" VALUES(5,'{"id":"f8b45492-c12c-4744-838f-c47ffd5744ed","type":"payment.completed","date":"2026-12-21T21:15:09+00:00","subject":{"transaction_id":"tbx-27778222a1144-aee54b","status":{"id":1,"description":"Complete"},"payment_sequence":"oneoff","created_at":"2026-12-21T21:14:57.404465Z","price":{"amount":13.2,"currency":"GBP","base_currency":"GBP","base_currency_price":13.2},"price_paid":{"amount":13.2,"currency":"GBP","base_currency":"GBP","base_currency_price":13.2},"payment_method":{"name":"PayPal","refundable":true},"fees":{"tax":{"amount":2.2,"currency":"GBP","base_currency":"GBP","base_currency_price":2.2},"gateway":{"amount":0.68,"currency":"GBP","base_currency":"GBP","base_currency_price":0.68}},"customer":{"first_name":"Mira","last_name":"Holt","email":"mira.holt@example.com","ip":"198.51.100.24","username":{"id":"4821937","username":"MiraCraft"},"marketing_consent":false,"country":"GB","postal_code":"LS1 4AP"},"products":[{"id":5120448,"name":"Gold Rank","type":"single","quantity":1,"base_price":{"amount":11,"currency":"GBP","base_currency":"GBP","base_currency_price":11},"paid_price":{"amount":11,"currency":"GBP","base_currency":"GBP","base_currency_price":11},"variables":[{"identifier":"server","option":"3"}],"expires_at":null,"custom":null,"username":{"id":"4821937","username":"MiraCraft"},"servers":[]}],"coupons":[],"gift_cards":[],"recurring_payment_reference":null,"decline_reason":null,"custom":null,"revenue_share":[],"creator_code":null,"settled_at":"2026-12-21T21:15:06.404465Z"}}');
INSERT INTO "payloads" VALUES(6,'{"app_mode":"TEST","created":"2026-12-21T21:15:09Z","event_id":"ed_9eaEBBdfxvsW2jp1Jj5ILe2K","event_type":"transaction.confirmed","transaction":{"key":"Tp1wOfZVuJ6FUjqPp0uV7kSMCwIh","status":"C","test":true,"custom_id":"8740208591","customer_id":"7731","amount":42.5,"tax_amount":8.5,"total_amount":51,"refunded_total_amount":0,"currency_code":"EUR","billing_country_code":"FR","tax_country_code":"FR","buyer_name":"Louis Garnier","buyer_email":"louis.garnier@example.com","buyer_ip":"198.51.100.61","create_timestamp":"2026-12-21T21:14:50Z","confirm_timestamp":"2026-12-21T21:15:07Z","order_date":"2026-12-21","invoice_number":"FR-8454307985","custom_fields":[{"key":"plan","value":"annual"}],"transaction_lines":[{"line_key":"MYYxFED0RN8tZLQ4","custom_id":"line1","product_type":"e-service","quantity":1,"unit_price":42.5,"amount":42.5,"tax_rate":20,"tax_amount":8.5,"total_amount":51}]}}');
INSERT INTO "payloads" VALUES(7,'{"eventType":"TRANSACTION_CAPTURED","data":{"id":"eyJGWP9pRN2d7sttHNWieUutKmtnpkp5","shouldUpdateCard":true,"merchantId":"100039","transactionDate":"2026-12-21T21:15:09.420Z","authCode":"306977","transactionStatus":"pending","amount":24.95,"transactionType":"sale","currency":"USD","gatewayResponse":{"result":"Approved","batchRef":"402816","refNumber":"3528226269","gatewayName":"usaepay"},"data":{"amount":24.95,"currency":"USD","settlementCurrency":"USD","customFields":{"channel":"web"},"customer":{"orderNumber":"eyJGWP9pRN2d7sttHNWieUutKmtnpkp5","firstName":"Dana","lastName":"Whitfield","email":"dana.whitfield@example.com"},"cart":{"items":[{"item":"SKU-1180","description":"Trail map set","quantity":1,"price":24.95,"type":"sale"}]},"lodging":{"noShow":false}},"card":{"cardNumber":"411111******1111","cardType":"visa","expirationMonth":"12","expirationYear":"31","cardHolderName":"Dana Whitfield"},"kountResponse":{"status":"success"},"token":{"token":"0f23bb5c-c79a-4919-a0f1-37a53f367266","firstSix":"411111","lastFour":"1111"}}}');
INSERT INTO "payloads" VALUES(8,'{"id":"evt_XlZuXLHACONbWPIWgXPtbt1j","object":"event","api_version":"2026-07-29.dahlia","created":1797887709,"data":{"object":{"id":"pi_lIQJ3B2b6EISKHRkCTc1Lyts","object":"payment_intent","amount":2400,"amount_capturable":0,"amount_received":2400,"canceled_at":null,"cancellation_reason":null,"capture_method":"automatic","confirmation_method":"automatic","created":1797887689,"currency":"usd","customer":"cus_e06PzNf5tk7jfn","description":"Walnut desk lamp","last_payment_error":null,"latest_charge":"ch_nXNnnok5NbBNsbTJLdsKEOJN","livemode":false,"metadata":{},"next_action":null,"payment_method":"pm_1Sm7QZ2Lk9VtRb0xUe5vC7hD","payment_method_types":["card"],"receipt_email":"mira.holt@example.com","shipping":null,"status":"succeeded"}},"livemode":false,"pending_webhooks":1,"request":{"id":"req_Ujzq3djr7IGZ5P","idempotency_key":"be8de508-014d-48ef-96a7-b762b1242a0b"},"type":"payment_intent.succeeded"}');
CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;
INSERT INTO "settings" VALUES('clock','{"virtual":1797887769303925,"wall":1797887709434539,"speed":0,"skipped":1797887769303925}');
CREATE INDEX deliveries_due       ON deliveries (endpoint, due) WHERE due IS NOT NULL;
CREATE INDEX deliveries_endpoint  ON deliveries (endpoint);
CREATE INDEX deliveries_provider  ON deliveries (provider);
CREATE INDEX deliveries_type      ON deliveries (type);
CREATE INDEX deliveries_event     ON deliveries (event);
CREATE INDEX deliveries_reference ON deliveries (reference);
CREATE INDEX deliveries_state     ON deliveries (state);
CREATE INDEX orders_reference ON orders (reference);
CREATE INDEX orders_waiting   ON orders (provider) WHERE waiting;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('endpoints',5);
INSERT INTO "sqlite_sequence" VALUES('deliveries',8);
INSERT INTO "sqlite_sequence" VALUES('orders',3);
COMMIT;
PRAGMA user_version = 1;
