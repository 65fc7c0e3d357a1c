<?php

// Receives Tebex's webhooks. The address allowlist is in ../nginx/nginx.conf.

declare(strict_types=1);

require __DIR__ . '/common.php';

const ENTRIES = ['payment.completed' => 'paid', 'payment.refunded' => 'refunded'];

$body = raw_body('POST');
// Tebex signs the body's hex digest, not the body.
require_signature(
    $_SERVER['HTTP_X_SIGNATURE'] ?? '',
    hash_hmac('sha256', hash('sha256', $body), setting('WEBHOOK_SECRET')),
);

$event = json_object($body);
$id = text($event, 'id');
if ($entry = ENTRIES[text($event, 'type')] ?? null) {
    record_once($id, text($event, 'subject.transaction_id'), $entry);
}
// validation.webhook needs its id back. For every other type, any 2xx will do.
answer(200, ['id' => $id]);
