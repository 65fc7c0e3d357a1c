<?php

// Receives Nexio's legacy webhooks.

declare(strict_types=1);

require __DIR__ . '/common.php';

// Nexio states no limit. Five minutes outlasts its retries, which end after two.
const TOLERANCE_SECONDS = 300;

$body = raw_body('POST');
if (!preg_match('/^t=(\d{1,12}),v1=([0-9a-f]{64})$/D', $_SERVER['HTTP_NEXIO_SIGNATURE'] ?? '', $parts)) {
    refuse(401, 'bad signature');
}
[, $timestamp, $signature] = $parts;
require_signature($signature, hash_hmac('sha256', "$timestamp.$body", setting('WEBHOOK_SECRET')));
if (abs(time() - (int) $timestamp) > TOLERANCE_SECONDS) {
    refuse(401, 'stale signature');
}

$event = json_object($body);
$type = text($event, 'eventType');
// An authorisation is no money yet, and the settlement is the same money as the capture.
if (in_array($type, ['TRANSACTION_CAPTURED', 'TRANSACTION_REFUNDED'], true)) {
    $reference = text($event, 'data.data.customer.orderNumber');
    // Nexio's events have no id, so the gateway's number for the transaction stands for one.
    $id = text($event, 'data.gatewayResponse.refNumber');
    $amount = abs(amount($event, 'data.amount'));
    if ($type === 'TRANSACTION_CAPTURED') {
        record_payment($reference, $id, $amount, text($event, 'data.currency'));
    } else {
        record($reference, 'refunded', $id, $amount);
    }
}
answer(200, ['status' => 'ok']);
