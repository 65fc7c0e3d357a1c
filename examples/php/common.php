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

/** The string at a path such as "subject.transaction_id". */
function text(stdClass $event, string $path): string
{
    $value = $event;
    foreach (explode('.', $path) as $key) {
        $value = $value->$key ?? null;
    }
    return is_string($value) && $value !== '' ? $value : refuse(400, "$path is missing");
}

/** Adds an entry to the ledger, unless this event has added it already. */
function record_once(string $eventId, string $reference, string $entry): void
{
    $db = new PDO('sqlite:' . setting('DATABASE'));
    $db->beginTransaction();
    $claim = $db->prepare('INSERT INTO events (id) VALUES (?) ON CONFLICT DO NOTHING');
    $claim->execute([$eventId]);
    if ($claim->rowCount() === 1) {
        // Your own work goes here. If it throws, the id is rolled back and the retry does it again.
        $db->prepare('INSERT INTO ledger (reference, entry) VALUES (?, ?)')->execute([$reference, $entry]);
    }
    $db->commit();
}
