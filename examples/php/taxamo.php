<?php

// Receives Taxamo's webhooks. Leave the TEST token unset in production, so that test payments buy nothing.

declare(strict_types=1);

require __DIR__ . '/common.php';

$body = raw_body('PUT');
$event = json_object($body);

// The sender names the mode, so an unknown mode must not lead to an empty key.
$token = match (text($event, 'app_mode')) {
    'TEST' => getenv('WEBHOOK_SECRET'),
    'LIVE' => getenv('WEBHOOK_LIVE_SECRET'),
    default => false,
};
if (!$token) {
    refuse(401, 'no token for this mode');
}
require_signature($_SERVER['HTTP_X_TAXAMO_SIGNATURE'] ?? '', hash_hmac('sha1', $body, sha1($token)));

// Prices are net, so the tax is taken off a refund too.
match (text($event, 'event_type')) {
    'transaction.confirmed' => record_payment(
        text($event, 'transaction.key'),
        '',
        amount($event, 'transaction.amount'),
        text($event, 'transaction.currency_code'),
    ),
    'refund.created' => record(
        text($event, 'transaction.key'),
        'refunded',
        text($event, 'event_id'),
        amount($event, 'refund.total_amount') - amount($event, 'refund.tax_amount'),
    ),
    default => null,
};
// Taxamo retries after anything but 200, even 204.
answer(200, ['status' => 'ok']);
