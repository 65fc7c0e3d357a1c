@contract
Feature: What Taly does
  Taly's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: A webhook is a POST of six fields, and the amount has three decimals
    When Taly sends "CONFIRMED"
    Then the request is a POST
    And the body matches '^\{"amount":\d+\.\d{3},"orderToken":.+"orderDate":"[\d-]+T[\d:]+\.\d{6}"\}$'

  Scenario: By the page's rule, the values are signed in the order of their keys
    The signed text is 2.000&KWD&7&today&CONFIRMED&t-1.

    When Taly signs '{"amount":2.000,"orderToken":"t-1","currency":"KWD","orderStatus":"CONFIRMED","merchantOrderId":"7","orderDate":"today"}' with the secret "s3cret"
    Then the header "Taly-Signature" is "26459085836b43a68ac18ce3429999e66375cbc37074fac74b2137f3dfaddbfb"

  Scenario: By the page's worked example, they are signed in the order of the payload
    The signed text is 2.000&t-1&KWD&CONFIRMED&7&today.

    Given the option "key_order" is "example"
    When Taly signs '{"amount":2.000,"orderToken":"t-1","currency":"KWD","orderStatus":"CONFIRMED","merchantOrderId":"7","orderDate":"today"}' with the secret "s3cret"
    Then the header "Taly-Signature" is "778d46dea034f9fd867f0922c0c4bd08c65a1334ae3b6e36a4c2ebdea86fd345"

  Scenario: Any 2xx is assumed to be a success
    Given the endpoint answers 202
    When Taly sends "CONFIRMED"
    Then the event is delivered

  Scenario: A failure is assumed not to be retried
    Given the endpoint answers 500
    When Taly sends "CONFIRMED"
    And 1 day passes
    Then the event has had 1 attempt
    And the event is failed

  Scenario: Taly's page lists no addresses
    Then no source addresses are known

  Scenario Outline: An order's life
    A comma parts the steps. A plus joins the events of one step, which may arrive in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story              | source     | state     | events              |
      | paid               | documented | paid once | CONFIRMED           |
      | declined           | documented | not paid  | FAILED              |
      | rejected           | assumed    | not paid  | REJECTED            |
      | cancelled          | documented | not paid  | CANCELLED           |
      | declined-then-paid | documented | paid once | FAILED, CONFIRMED   |
      | refunded           | assumed    | paid back | CONFIRMED, REFUNDED |

  Scenario: An order that failed can still be confirmed
    When the story "declined-then-paid" is played
    Then the last "FAILED" has orderStatus "FAILED"
    And the API answers /accounts/merchant/orders?merchantOrderId={ref} with orderStatus "CONFIRMED"
