Feature: Nothing went wrong in passing
  Each check looks at its own requests. These look at all that the run has sent, its controls too.
  They report a failure also when they were not selected.

  Background:
    Given the receiver accepts genuine webhooks

  @id:audit/effects @must
  Scenario: No order of the run was lost, doubled or forged
    Why: A receiver that loses one payment in a hundred passes any check that sends only a few.
    Fix: Store each event before you acknowledge it, under a unique key and in one transaction with its effect.

    Given a probe is given
    When every other check has ended
    Then each acknowledged main event has taken effect once, and no forgery at all

  @id:audit/stays-up @must
  Scenario: No request of the run brought the receiver down
    Why: While the receiver is down every webhook fails, and anybody may be able to send the request again.
    Fix: Find the error in the receiver's log and catch it, since no request may end the process.

    When every other check has ended
    Then the receiver has stayed up throughout
