@contract
Feature: What Taxamo does
  Taxamo's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: A webhook is a PUT that names its mode
    When Taxamo sends "transaction.confirmed"
    Then the request is a PUT
    And the body matches '^\{"app_mode":"TEST",'
    And the event is delivered

  Scenario: The signature is an HMAC-SHA1 of the body, keyed with the token's SHA-1 hex digest
    When Taxamo signs '{"note":"hello"}' with the secret "s3cret"
    Then the header "X-Taxamo-Signature" is "c8d694ecb2f6ae4a5cae1505753c1b94091e45aa"

  Scenario: Only 200 is a success, and a failure is retried hourly for three days
    Given the endpoint answers 204
    When Taxamo sends "transaction.confirmed"
    And 5 days pass
    Then the event has had 73 attempts
    And the attempts are 1h apart
    And the event is failed

  Scenario: Retries stop at the first success
    Given the endpoint answers 503
    When Taxamo sends "transaction.confirmed"
    And 150 minutes pass
    And the endpoint answers 200
    And 1 day passes
    Then the event has had 4 attempts
    And the event is delivered

  Scenario: Taxamo publishes no addresses
    Then no source addresses are known

  Scenario Outline: An order's life
    A comma parts the steps. A plus joins the events of one step, which may arrive in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story             | source     | state            | events                                                                                                                                 |
      | paid              | documented | paid once        | transaction.created, transaction.confirmed + invoice.created                                                                           |
      | abandoned         | documented | not paid         | transaction.created                                                                                                                    |
      | refunded          | documented | paid back        | transaction.created, transaction.confirmed + invoice.created, refund.created + creditnote.created                                      |
      | refunded-in-part  | documented | refunded in part | transaction.created, transaction.confirmed + invoice.created, refund.created + creditnote.created                                      |
      | refunded-in-parts | documented | refunded in part | transaction.created, transaction.confirmed + invoice.created, refund.created + creditnote.created, refund.created + creditnote.created |
      | subscription      | documented | in force         | transaction.confirmed, transaction.confirmed + invoice.created, transaction.confirmed + invoice.created                                |
      | facilitated       | documented | paid once        | transaction.confirmed + invoice.created, transaction.confirmed                                                                         |

  Scenario: Refunds of a transaction are numbered, and add up
    When the story "refunded-in-parts" is played
    Then the last "refund.created" has refund.refund_note_subnumber "2"
    And the last "refund.created" has refund.total_amount "12.75"
    And the API answers /api/v2/transactions/{ref} with transaction.refunded_total_amount "25.5"
    And the API answers /api/v2/transactions/{ref}/refunds with refunds.# "2"

  Scenario: A subscription starts with a placeholder, which costs nothing and has no invoice
    When the story "subscription" is played
    Then the API answers /api/v2/transactions/{ref} with transaction.total_amount "0"
    And the API answers /api/v2/transactions/{ref} with transaction.invoice_number ""
    And the last "transaction.confirmed" has transaction.total_amount "51"
