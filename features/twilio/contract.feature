@contract
Feature: What Twilio does
  Twilio's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: A webhook is a posted form
    When Twilio sends "delivered"
    Then the request is a POST
    And the header "Content-Type" is "application/x-www-form-urlencoded"
    And the body matches '&MessageStatus=delivered&To=%2B1\d+&'

  Scenario: The URL is signed with the decoded fields, in the order of their names
    The signed text is https://shop.example/sms?x=1Bodyhi thereTo+15005550006. A fragment is left out.

    When Twilio signs 'To=%2B15005550006&Body=hi+there' with the secret "s3cret" for the URL "https://shop.example/sms?x=1#top"
    Then the header "X-Twilio-Signature" is "nwBhngK3HovljCU4W0cz8EqgDtI="

  Scenario: With JSON, the URL gains the body's hash and is signed alone
    Given the option "content_type" is "json"
    When Twilio signs '{"note":"hello"}' with the secret "s3cret" for the URL "https://shop.example/sms?x=1"
    Then the signed request's URL ends with "?bodySHA256=498207608015e1c6ea99b40748b3ecefd7d9035d5c0a70817902058823362be6"
    And the header "X-Twilio-Signature" is "+ZRTv/Ad6XqsMUduB5ttQYGWWuI="

  Scenario: A shared key signs the same text with SHA-256
    Given the option "signing" is "shared-key"
    When Twilio signs 'Body=hi' with the secret "s3cret" for the URL "https://shop.example/sms?x=1"
    Then the header "X-Twilio-Webhooks-Signature-Settings" is "key=example-key,algorithm=HMAC_SHA256"
    And the header "X-Twilio-Signature" is "fu8Jo3sGfe/aWv4Bp0982el80WPIVuR5/ZkPBSBrp5w="

  Scenario Outline: An incoming message is answered with TwiML
    Given the endpoint answers 200 with '<body>'
    And its answer has the header "Content-Type: <type>"
    When Twilio sends "received"
    Then the event is <state>

    Examples:
      | body                  | type             | state     |
      | <Response></Response> | text/xml         | delivered |
      | {"ok": true}          | application/json | failed    |

  Scenario: A 307 is followed
    Given the endpoint redirects with 307 to a URL that answers 200
    When Twilio sends "sent"
    Then the event is delivered

  Scenario: An error status is not retried
    Given the endpoint answers 503
    When Twilio sends "sent"
    And 1 hour passes
    Then the event has had 1 attempt

  Scenario: A failed connection is retried once
    Given the endpoint is down
    When Twilio sends "sent"
    And 1 hour passes
    Then the event has had 2 attempts
    And every attempt has the same header "I-Twilio-Idempotency-Token"
    And the event is failed
