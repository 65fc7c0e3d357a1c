<?php

// Receives Taly's webhooks, whose signature covers the values and not the body.

declare(strict_types=1);

require __DIR__ . '/common.php';

const EXAMPLE_ORDER = ['amount', 'orderToken', 'currency', 'orderStatus', 'merchantOrderId', 'orderDate'];

/** Reads numbers, true, false and null as text: Taly signs 2.000, which json_decode makes 2.0. */
function as_written(string $body): stdClass
{
    json_object($body);
    // The first branch steps over strings, so only bare values get quotes.
    $pattern = '/"(?:[^"\\\\]++|\\\\.)*+"(*SKIP)(*FAIL)|[\w.+-]+/';
    return json_object((string) preg_replace($pattern, '"$0"', $body));
}

/** @param array<string> $values */
function sign(array $values): string
{
    return hash_hmac('sha256', implode('&', $values), setting('WEBHOOK_SECRET'));
}

$event = as_written(raw_body('POST'));
$sorted = get_object_vars($event);
if (array_filter($sorted, 'is_string') !== $sorted) {
    refuse(400, 'the object is not flat');
}
ksort($sorted, SORT_STRING);
$asInExample = array_map(fn (string $key): string => text($event, $key), EXAMPLE_ORDER);
// Taly's page says to sort the keys, but its worked example does not. Both need the secret, so take either.
require_signature($_SERVER['HTTP_TALY_SIGNATURE'] ?? '', sign($sorted), sign($asInExample));

// Taly's events have no id, so its token for the order stands for one. A failure leaves the order open.
match ($event->orderStatus) {
    'CONFIRMED' => record_payment($event->merchantOrderId, $event->orderToken, amount($event, 'amount'), $event->currency),
    'REFUNDED' => record($event->merchantOrderId, 'refunded', $event->orderToken, amount($event, 'amount')),
    default => null,
};
answer(200, ['status' => 'ok']);
