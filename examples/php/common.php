<?php

// What the four receivers share: answering, reading JSON and the ledger.

declare(strict_types=1);

/** @param array<string, string> $body */
function answer(int $status, array $body): never
{
    http_response_code($status);
    header('Content-Type: application/json');
    exit(json_encode($body));
}

function refuse(int $status, string $error): never
{
    answer($status, ['error' => $error]);
}

/** Anybody can sign with an empty key, so a missing setting stops the request. */
function setting(string $name): string
{
    return getenv($name) ?: throw new RuntimeException("$name is not set");
}

/** The body exactly as it was sent, which is what providers sign. */
function raw_body(string $method): string
{
    if ($_SERVER['REQUEST_METHOD'] !== $method) {
        header("Allow: $method");
        refuse(405, "use $method");
    }
    return (string) file_get_contents('php://input');
}

function require_signature(string $received, string ...$expected): void
{
    foreach ($expected as $signature) {
        if (hash_equals($signature, $received)) {
            return;
        }
    }
    refuse(401, 'bad signature');
}

function json_object(string $body): stdClass
{
    $value = json_decode($body);
    return $value instanceof stdClass ? $value : refuse(400, 'the body is not a JSON object');
}

/** The value at a path such as "subject.transaction_id", or null. */
function at(stdClass $event, string $path): mixed
{
    $value = $event;
    foreach (explode('.', $path) as $key) {
        $value = $value->$key ?? null;
    }
    return $value;
}

function text(stdClass $event, string $path): string
{
    $value = at($event, $path);
    return is_string($value) && $value !== '' ? $value : refuse(400, "$path is missing");
}

/** An amount in thousandths, because sums of fractions are not exact. */
function amount(stdClass $event, string $path): int
{
    $value = at($event, $path);
    return is_numeric($value) ? (int) round($value * 1000) : refuse(400, "$path is no number");
}

/** @param list<string|int> $values */
function query(string $sql, array $values = []): PDOStatement
{
    static $db = null;
    $db ??= new PDO('sqlite:' . setting('DATABASE'));
    $statement = $db->prepare($sql);
    $statement->execute($values);
    return $statement;
}

/** Records a payment, as "paid" only if it covers the price of one of our orders. */
function record_payment(string $reference, string $id, int $amount, string $currency): void
{
    // The webhook can overtake the checkout's commit. After a 5xx, the provider sends it again.
    $price = query('SELECT round(amount * 1000), currency FROM prices WHERE reference = ?', [$reference])->fetch()
        ?: refuse(503, 'no such order yet');
    record($reference, $amount >= $price[0] && $currency === $price[1] ? 'paid' : 'underpaid', $id, $amount);
}

/**
 * Adds an entry, and then hands over or takes back the difference between what the buyer is owed and
 * what they hold. If either throws, neither has happened, and the retry does both.
 */
function record(string $reference, string $entry, string $id = '', int $amount = 0): void
{
    query('BEGIN IMMEDIATE');
    query('INSERT INTO ledger VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING', [$reference, $entry, $id, $amount]);
    $owed = query("SELECT (status = 'paid') - held FROM orders WHERE reference = ?", [$reference])->fetchColumn();
    if ($owed !== 0) {
        // Your own work goes here.
        query('INSERT INTO goods VALUES (?, ?)', [$reference, $owed]);
    }
    query('COMMIT');
}
