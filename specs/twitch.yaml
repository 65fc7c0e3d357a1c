openapi: 3.1.0
info:
  title: Twitch
  version: "2026-12"
  description: EventSub notifications about a Twitch channel.

x-hookproof:
  version: 1
  name: twitch
  main_event: channel.cheer
  method: {value: POST, documented: &page Twitch's page on handling webhook events}
  headers:
    value:
      Content-Type: application/json
      Twitch-Eventsub-Message-Id: "{id}"
      Twitch-Eventsub-Message-Retry: "{retry}"
      Twitch-Eventsub-Message-Type: notification
      Twitch-Eventsub-Subscription-Type: "{field:subscription.type}"
      Twitch-Eventsub-Subscription-Version: "{field:subscription.version}"
    documented: *page
  body: {format: json, documented: *page}
  signature:
    text: "{header:Twitch-Eventsub-Message-Id}{timestamp}{body}"
    algorithm: hmac-sha256
    encoding: hex
    header: Twitch-Eventsub-Message-Signature
    format: "sha256={signature}"
    timestamp: {header: Twitch-Eventsub-Message-Timestamp, format: rfc3339}
    tolerance: {value: 10m, documented: Twitch's EventSub overview}
    documented: *page
  success: {answers: [{status: 2xx}], documented: *page}
  rejection: {answers: [{status: 4xx}], documented: *page}
  deadline: {value: 10s, assumed: "the page says a few seconds, and the Twitch CLI waits ten"}
  redirects: {follow: [], assumed: the Twitch CLI follows none}
  retries: {after: [10s, 30s, 1m, 2m], assumed: "the page promises delivery at least once, and gives no schedule"}
  addresses: {value: [], assumed: no list is known}
  handshake: {event: webhook_callback_verification, required: true, documented: *page}
  fields:
    id: {new: "{uuid}"}
    reference: {at: [event.user_id], new: "{digits:9}"}
    type: subscription.type
    example_date: 2026-01-05T10:00:00Z
    amount: [event.bits]
    text: event.message

webhooks:
  channel.cheer:
    post:
      summary: A viewer cheered with Bits.
      requestBody:
        content:
          application/json:
            schema: &schema {$ref: "#/components/schemas/Notification"}
            example:
              subscription: &subscription
                id: 58c1e7a4-2d90-4b63-af15-7e3b9c0d6f28
                status: enabled
                type: channel.cheer
                version: "1"
                cost: 0
                condition: {broadcaster_user_id: &channel "714029385"}
                transport: {method: webhook, callback: https://shop.example/hooks/twitch}
                created_at: "2026-01-04T16:20:31.482910375Z"
              event:
                <<:
                  - &viewer {user_id: "390571846", user_login: mira_example, user_name: Mira_Example}
                  - &broadcaster {broadcaster_user_id: *channel, broadcaster_user_login: lantern_example, broadcaster_user_name: Lantern_Example}
                is_anonymous: false
                message: Cheer100 Nice lamp!
                bits: 100
      x-hookproof:
        documented: &cli the Twitch CLI
        variants:
          anonymous:
            example:
              subscription: *subscription
              event: {user_id: null, user_login: null, user_name: null, <<: *broadcaster, is_anonymous: true, message: Cheer100, bits: 100}

  channel.follow:
    post:
      summary: A viewer followed the channel.
      x-hookproof: {documented: *page}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              subscription: {<<: *subscription, type: channel.follow, version: "2", condition: {broadcaster_user_id: *channel, moderator_user_id: *channel}}
              event: {<<: [*viewer, *broadcaster], followed_at: "2026-01-05T10:00:00.173058264Z"}

  channel.subscribe:
    post:
      summary: A viewer subscribed to the channel.
      x-hookproof: {documented: *cli}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              subscription: {<<: *subscription, type: channel.subscribe}
              event: {<<: [*viewer, *broadcaster], tier: "1000", is_gift: false}

  channel.subscription.gift:
    post:
      summary: A viewer gave subscriptions to others.
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              subscription: {<<: *subscription, type: channel.subscription.gift}
              event: {<<: [*viewer, *broadcaster], total: 5, tier: "1000", cumulative_total: 12, is_anonymous: false}
      x-hookproof:
        documented: *cli
        variants:
          anonymous:
            example:
              subscription: {<<: *subscription, type: channel.subscription.gift}
              event: {user_id: null, user_login: null, user_name: null, <<: *broadcaster, total: 5, tier: "1000", cumulative_total: null, is_anonymous: true}

  channel.subscription.message:
    post:
      summary: A subscriber told the chat of a renewal.
      x-hookproof: {documented: *cli, fields: {text: event.message.text}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              subscription: {<<: *subscription, type: channel.subscription.message}
              event:
                <<: [*viewer, *broadcaster]
                tier: "1000"
                message: {text: Another month!, emotes: []}
                cumulative_months: 6
                streak_months: 3
                duration_months: 1

  channel.subscription.end:
    post:
      summary: A viewer's subscription has run out.
      x-hookproof: {documented: *cli, follows: channel.subscribe}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              subscription: {<<: *subscription, type: channel.subscription.end}
              event: {<<: [*viewer, *broadcaster], tier: "1000", is_gift: false}

  channel.channel_points_custom_reward_redemption.add:
    post:
      summary: A viewer spent channel points on a reward.
      x-hookproof: {documented: *cli, fields: {text: event.user_input, fresh: {redemption: {at: [event.id], new: "{uuid}"}}}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              subscription: {<<: *subscription, type: channel.channel_points_custom_reward_redemption.add}
              event:
                id: 0d7b2f91-64ae-4c38-9e15-b8a3c60f47d2
                <<: [*viewer, *broadcaster]
                user_input: Make it blue.
                status: unfulfilled
                reward: {id: a61c40e8-9b27-4d53-8f6a-3e05d7c91b24, title: Pick the lamp's colour, cost: 500, prompt: Name a colour.}
                redeemed_at: "2026-01-05T10:00:00.173058264Z"

  channel.raid:
    post:
      summary: Another channel sent its viewers over.
      x-hookproof: {documented: *cli, fields: {reference: {at: [event.from_broadcaster_user_id]}}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              subscription: {<<: *subscription, type: channel.raid, condition: {from_broadcaster_user_id: "", to_broadcaster_user_id: *channel}}
              event:
                from_broadcaster_user_id: "390571846"
                from_broadcaster_user_login: mira_example
                from_broadcaster_user_name: Mira_Example
                to_broadcaster_user_id: *channel
                to_broadcaster_user_login: lantern_example
                to_broadcaster_user_name: Lantern_Example
                viewers: 84

  stream.online:
    post:
      summary: The channel went live.
      x-hookproof: &about-channel
        documented: *cli
        fields:
          reference: {at: [subscription.condition.broadcaster_user_id, event.broadcaster_user_id]}
          fresh: {stream: {at: [event.id], new: "{digits:12}"}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              subscription: {<<: *subscription, type: stream.online}
              event: {id: "316482905713", <<: *broadcaster, type: live, started_at: "2026-01-05T09:59:54Z"}

  stream.offline:
    post:
      summary: The channel's stream has ended.
      x-hookproof: {<<: *about-channel, follows: stream.online}
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {subscription: {<<: *subscription, type: stream.offline}, event: *broadcaster}

  revocation:
    post:
      summary: Twitch has ended a subscription.
      x-hookproof:
        documented: *page
        headers: {value: {Twitch-Eventsub-Message-Type: revocation}}
        fields: {reference: {at: [subscription.id], new: "{uuid}"}, type: null}
      requestBody:
        content:
          application/json:
            schema: &envelope {$ref: "#/components/schemas/Message"}
            example: {subscription: {<<: *subscription, status: authorization_revoked}}

  webhook_callback_verification:
    post:
      summary: Twitch tests a callback before it sends anything else.
      x-hookproof:
        documented: *page
        headers: {value: {Twitch-Eventsub-Message-Type: webhook_callback_verification}}
        fields: {type: subscription.status, fresh: {challenge: {at: [challenge], new: "{alnum:43}", per_event: true}}}
        success: {answers: [{status: 200, equals: "{field:challenge}"}], documented: *page}
      requestBody:
        content:
          application/json:
            schema: {allOf: [*envelope, {required: [challenge]}]}
            example:
              challenge: u4Xk9RbT2mWc7LqZ1vNy5HsD8gPf3JaE6oYi0CxBt7M
              subscription: {<<: *subscription, status: webhook_callback_verification_pending}

components:
  schemas:
    Message:
      type: object
      required: [subscription]
      properties:
        subscription:
          type: object
          required: [id, status, type, version, cost, condition, transport, created_at]
          properties: {id: &string {type: string}, status: *string, type: *string, version: *string}
    Notification:
      allOf: [*envelope, {required: [event], properties: {event: {type: object}}}]
