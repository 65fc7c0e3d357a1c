<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="hookproof" tests="8" failures="3" errors="1" skipped="3" time="2.500">
  <testsuite name="shop" tests="7" failures="3" errors="0" skipped="3" time="1.250" timestamp="2026-03-04T05:06:07">
    <properties>
      <property name="provider" value="tebex"></property>
      <property name="url" value="http://localhost:8080/webhooks"></property>
      <property name="verdict" value="fail"></property>
      <property name="seed" value="7"></property>
      <property name="note.1" value="The probe counts effects."></property>
    </properties>
    <testcase classname="shop.delivery" name="delivery/genuine: A genuine webhook is acknowledged" time="0.012"></testcase>
    <testcase classname="shop.malformed" name="malformed/json: Broken JSON gets no server error" time="0.012">
      <skipped message="Advice: It got 500 Internal Server Error."><![CDATA[Advice: It got 500 Internal Server Error.

Problem:  It got 500 Internal Server Error.
Fix:      Answer 400.]]></skipped>
    </testcase>
    <testcase classname="shop.signature" name="signature/missing: A webhook with no signature is refused" time="0.012">
      <failure message="It got 200 OK &amp; took effect. The signature is verified only when there is one." type="fail"><![CDATA[It got 200 OK & took effect. The signature is verified only when there is one.

Sent:     POST payment.completed with no signature
Contract: signature: hex HMAC-SHA256 (documented: the webhooks page)
Answer:   200 OK: <b>ok</b> `key` [redacted] ]]]]><![CDATA[> \x1b[2J\xff
Problem:  It got 200 OK & took effect.
Cause:    The signature is verified only when there is one.
Fix:      Treat a missing signature as a wrong one.
Repeat:   hookproof verify shop --only signature/missing --seed 7

--- Request
POST http://localhost:8080/webhooks
Content-Type: application/json

{"type":"payment.completed"}

--- Answer
200 OK
Set-Cookie: [redacted]

<b>ok</b> `key` [redacted] ]]]]><![CDATA[> \x1b[2J\xff]]></failure>
    </testcase>
    <testcase classname="shop.signature" name="signature/empty: A webhook with an empty signature is refused" time="0.012">
      <failure message="It got 200 OK &amp; took effect. The signature is verified only when there is one." type="fail"><![CDATA[It got 200 OK & took effect. The signature is verified only when there is one.

Sent:     POST payment.completed with no signature
Contract: signature: hex HMAC-SHA256 (documented: the webhooks page)
Answer:   200 OK: <b>ok</b> `key` [redacted] ]]]]><![CDATA[> \x1b[2J\xff
Problem:  It got 200 OK & took effect.
Cause:    The signature is verified only when there is one.
Fix:      Treat a missing signature as a wrong one.
Repeat:   hookproof verify shop --only signature/missing --seed 7

--- Request
POST http://localhost:8080/webhooks
Content-Type: application/json

{"type":"payment.completed"}

--- Answer
200 OK
Set-Cookie: [redacted]

<b>ok</b> `key` [redacted] ]]]]><![CDATA[> \x1b[2J\xff]]></failure>
    </testcase>
    <testcase classname="shop.signature" name="signature/replay: A replay is refused" time="0.012">
      <failure message="Inconclusive: See signature/missing." type="inconclusive"><![CDATA[Inconclusive: See signature/missing.]]></failure>
    </testcase>
    <testcase classname="shop.effect" name="effect/simultaneous: Simultaneous duplicates have one effect" time="0.012">
      <skipped message="Waived (One worker handles every webhook.): It took effect twice."><![CDATA[Waived (One worker handles every webhook.): It took effect twice.

Problem:  It took effect twice.]]></skipped>
    </testcase>
    <testcase classname="shop.origin" name="origin/unlisted: An unlisted address is refused" time="0.012">
      <skipped message="Not checked: The address was not varied: add --origin header:NAME."><![CDATA[Not checked: The address was not varied: add --origin header:NAME.]]></skipped>
    </testcase>
  </testsuite>
  <testsuite name="nexio" tests="1" failures="0" errors="1" skipped="0" time="1.250" timestamp="2026-03-04T05:06:07">
    <properties>
      <property name="provider" value="nexio"></property>
      <property name="url" value="http://localhost:8081/webhooks"></property>
      <property name="verdict" value="error"></property>
      <property name="seed" value="7"></property>
    </properties>
    <testcase classname="nexio.run" name="run/completed: The run is completed" time="0.000">
      <error message="nothing listens at localhost:8081: start the receiver, or add --wait"><![CDATA[nothing listens at localhost:8081: start the receiver, or add --wait]]></error>
    </testcase>
  </testsuite>
</testsuites>
