<?php

// Receives Nexio's legacy webhooks.

declare(strict_types=1);

require __DIR__ . '/common.php';

const ENTRIES = ['TRANSACTION_CAPTURED' => 'paid', 'TRANSACTION_REFUNDED' => 'refunded'];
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
if ($entry = ENTRIES[$type] ?? null) {
    // Nexio's events have no id, so the type and the transaction stand for one.
    $reference = text($event, 'data.id');
    record_once("$type:$reference", $reference, $entry);
}
answer(200, ['status' => 'ok']);
