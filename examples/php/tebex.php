<?php

// Receives Tebex's webhooks. The address allowlist is in ../nginx/nginx.conf.

declare(strict_types=1);

require __DIR__ . '/common.php';

$body = raw_body('POST');
// Tebex signs the body's hex digest, not the body.
require_signature(
    $_SERVER['HTTP_X_SIGNATURE'] ?? '',
    hash_hmac('sha256', hash('sha256', $body), setting('WEBHOOK_SECRET')),
);

$event = json_object($body);
$id = text($event, 'id');
// Tebex sets the price, so there is no amount to compare. A decline, and an open or won dispute, change nothing.
match (text($event, 'type')) {
    'payment.completed' => record(text($event, 'subject.transaction_id'), 'paid'),
    'payment.refunded' => record(text($event, 'subject.transaction_id'), 'refunded'),
    'payment.dispute.lost' => record(text($event, 'subject.transaction_id'), 'charged back'),
    'recurring-payment.started', 'recurring-payment.renewed'
        => record(text($event, 'subject.reference'), 'period', text($event, 'subject.last_payment.transaction_id')),
    'recurring-payment.ended' => record(text($event, 'subject.reference'), 'ended'),
    default => null,
};
// validation.webhook needs its id back. For every other type, any 2xx will do.
answer(200, ['id' => $id]);
