@contract
Feature: What Adyen does
  Adyen's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: A webhook is a POST of one item, and its flags are strings
    When Adyen sends "AUTHORISATION"
    Then the request is a POST
    And the body matches '^\{"live":"false","notificationItems":\[\{"NotificationRequestItem":\{.*"success":"true".*\}\}\]\}$'

  Scenario Outline: The item carries a signature of eight values, keyed with the decoded secret
    The signed text is P1::Shop:a:b:1130:EUR:AUTHORISATION:true. An absent value is empty, a colon is
    not escaped, and the payment method is not signed.

    When Adyen signs '{"notificationItems":[{"NotificationRequestItem":{"pspReference":"P1","merchantAccountCode":"Shop","merchantReference":"a:b","amount":{"value":1130,"currency":"EUR"},"eventCode":"AUTHORISATION","success":"true","paymentMethod":"<method>"}}]}' with the secret "733363726574"
    Then the body matches '"additionalData":\{"hmacSignature":"8uuqViXTnXVNhxaqBqYY9ptMqlb0jDFfSZKPWyF5yrE="\}'

    Examples:
      | method |
      | visa   |
      | ideal  |

  Scenario: A 202 within ten seconds accepts a webhook
    Given the endpoint answers 202
    When Adyen sends "CAPTURE"
    Then the event is delivered
    And an answer is due within 10s

  Scenario Outline: An older webhook also needs [accepted]
    Given the option "acknowledgement" is "accepted"
    And the endpoint answers 200 with '<body>'
    When Adyen sends "REFUND"
    Then the event is <state>

    Examples:
      | body       | state     |
      | [accepted] | delivered |
      | ok         | pending   |

  Scenario: Three quick retries lead into a queue that lasts 30 days
    Given the endpoint answers 500
    When Adyen sends "AUTHORISATION"
    And 29 days pass
    Then the attempts are 9s, 18s, 27s, 2m, 5m, 10m, 15m, 30m, 1h, 2h, 4h, 8h apart
    And the event is pending
    When 1 day passes
    Then the event is failed
