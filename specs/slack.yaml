openapi: 3.1.0
info:
  title: Slack
  version: "2026-12"
  description: The Events API, which tells an app what happens in a workspace.

x-hookproof:
  version: 1
  name: slack
  main_event: app_mention
  method: {value: POST, documented: &page Slack's Events API page}
  headers: {value: {Content-Type: application/json}, documented: *page}
  body: {format: json, style: {escape_slashes: true, escape_unicode: true}, assumed: the page does not say how the JSON is escaped}
  signature:
    text: "v0:{timestamp}:{body}"
    algorithm: hmac-sha256
    encoding: hex
    header: X-Slack-Signature
    format: "v0={signature}"
    timestamp: {header: X-Slack-Request-Timestamp}
    tolerance: {value: 5m, documented: &sdks Bolt for JavaScript and the Python SDK}
    sample_secrets: [8f742231b10e8888abcd99yyyzzz85a5]
    documented: *sdks
  success: {answers: [{status: 2xx}], documented: *page}
  deadline: {value: 3s, documented: *page}
  redirects: {follow: [301, 302], max: 2, documented: *page}
  retries:
    after: [0s, 1m, 5m]
    headers: {X-Slack-Retry-Num: "{retry}", X-Slack-Retry-Reason: "{reason}"}
    reasons: {timeout: http_timeout, connection: connection_failed, tls: ssl_error, redirects: too_many_redirects, status: http_error}
    stop_headers: {X-Slack-No-Retry: "1"}
    documented: *page
  addresses: {value: [], assumed: no list is known}
  handshake: {event: url_verification, required: true, documented: &verification Slack's url_verification page}
  fields:
    id: {at: [event_id], new: "Ev{upper:12}"}
    # A message is known by its timestamp.
    reference: {at: [event.ts, event.event_ts], new: "{unix}.{digits:6}"}
    type: event.type
    date: event_time
    text: event.text
    fresh:
      message: {at: [event.client_msg_id], new: "{uuid}"}

webhooks:
  app_mention:
    post:
      summary: Somebody mentioned the app.
      x-hookproof: {documented: &bolt Bolt for JavaScript}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MessageCallback"}
            example: &callback
              token: &token Qm4vXr8LtZ2cNp6YwB9dKs1H
              team_id: &team T07KX3M9QLD
              api_app_id: A08RB5W2NFC
              event: &mention
                type: app_mention
                user: &user U06HT4C8VZP
                text: <@U08SD1J7EYA> is the lamp on?
                client_msg_id: 3c8e51a7-92d4-4f06-b7a1-6e0d29c4f853
                ts: &ts "1767607200.418729"
                team: *team
                channel: &channel C07NQ6F2GUB
                event_ts: *ts
              type: event_callback
              event_id: Ev0A6W3PK8TR5M
              event_time: 1767607200
              authorizations: [{enterprise_id: null, team_id: *team, user_id: U08SD1J7EYA, is_bot: true, is_enterprise_install: false}]
              is_ext_shared_channel: false
              event_context: 4-eyJldCI6ImV4YW1wbGUifQ

  message:
    post:
      summary: A message was posted in a channel.
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MessageCallback"}
            example: {<<: *callback, event: {<<: *mention, type: message, text: The lamp is on., channel_type: channel}}
      x-hookproof:
        documented: *bolt
        variants:
          from a bot:
            example:
              <<: *callback
              event: {<<: &bare {type: message, ts: *ts, channel: *channel, channel_type: channel, event_ts: *ts}, subtype: bot_message, text: The lamp is off., bot_id: B08SD1HX4QM}
          edited:
            example:
              <<: *callback
              event:
                <<: *bare
                subtype: message_changed
                hidden: true
                message: {<<: &earlier {type: message, user: *user, text: The lamp is on., ts: "1767607140.207315"}, text: The lamp is off., edited: {user: *user, ts: *ts}}
                previous_message: *earlier

  reaction_added:
    post:
      summary: Somebody reacted to a message.
      x-hookproof: {documented: *bolt, follows: message, fields: {reference: {at: [event.item.ts]}}}
      requestBody:
        content:
          application/json:
            schema: &envelope {$ref: "#/components/schemas/Callback"}
            example:
              <<: *callback
              event: {type: reaction_added, user: *user, reaction: bulb, item: {type: message, channel: *channel, ts: *ts}, item_user: *user, event_ts: *ts}

  team_join:
    post:
      summary: Somebody joined the workspace.
      x-hookproof:
        documented: *bolt
        fields: {reference: {at: [event.user.id], new: &user-id "U{upper:10}"}, text: event.user.real_name}
      requestBody:
        content:
          application/json:
            schema: *envelope
            example:
              <<: *callback
              event:
                type: team_join
                user:
                  id: *user
                  team_id: *team
                  name: mira.holt
                  deleted: false
                  real_name: Mira Holt
                  color: 4bbe2e
                  tz: Europe/London
                  tz_label: Greenwich Mean Time
                  tz_offset: 0
                  locale: en-GB
                  profile:
                    title: ""
                    phone: ""
                    skype: ""
                    real_name: Mira Holt
                    real_name_normalized: Mira Holt
                    display_name: mira
                    display_name_normalized: mira
                    first_name: Mira
                    last_name: Holt
                    email: mira.holt@example.com
                    fields: {}
                    status_text: ""
                    status_text_canonical: ""
                    status_emoji: ""
                    status_emoji_display_info: []
                    status_expiration: 0
                    avatar_hash: g5d81c07e3a9
                    image_24: https://avatars.example/mira-24.png
                    image_32: https://avatars.example/mira-32.png
                    image_48: https://avatars.example/mira-48.png
                    image_72: https://avatars.example/mira-72.png
                    image_192: https://avatars.example/mira-192.png
                    image_512: https://avatars.example/mira-512.png
                    team: *team
                  is_admin: false
                  is_owner: false
                  is_primary_owner: false
                  is_restricted: false
                  is_ultra_restricted: false
                  is_bot: false
                  is_app_user: false
                  is_email_confirmed: true
                  who_can_share_contact_card: EVERYONE
                  updated: 1767607200
                cache_ts: 1767607200
                event_ts: *ts

  member_joined_channel:
    post:
      summary: Somebody joined a channel.
      x-hookproof: &about-user {documented: *bolt, fields: {reference: {at: [event.user], new: *user-id}}}
      requestBody:
        content:
          application/json:
            schema:
              allOf: [*envelope, {properties: {event: {required: [user, channel], properties: {inviter: &string {type: string}}}}}]
            example:
              <<: *callback
              event: {type: member_joined_channel, user: *user, channel: *channel, channel_type: C, team: *team, inviter: U05GA9L3XWE, event_ts: *ts}

  app_home_opened:
    post:
      summary: Somebody opened the app's home.
      x-hookproof: *about-user
      requestBody:
        content:
          application/json:
            schema: *envelope
            example: {<<: *callback, event: {type: app_home_opened, user: *user, channel: D08TC2V6HJK, tab: home, event_ts: *ts}}

  url_verification:
    post:
      summary: Slack tests a request URL before it sends anything else.
      x-hookproof:
        documented: *verification
        fields: {id: {at: [challenge], new: "{alnum:52}"}, type: type}
        success:
          answers:
            - {status: 200, equals: &challenge "{field:challenge}"}
            - {status: 200, json: challenge, equals: *challenge}
            - {status: 200, form: challenge, equals: *challenge}
          documented: *verification
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [token, challenge, type]}
            example: {token: *token, challenge: h7Rk2VqX9mTc4LwZ0bNy6PsD3gJf8AuE1oKi5YxCv2MnQe7WtB4z, type: url_verification}

components:
  schemas:
    Callback:
      type: object
      required: [token, team_id, api_app_id, event, type, event_id, event_time, authorizations]
      properties:
        team_id: *string
        event: {type: object, required: [type, event_ts]}
        type: {type: string, enum: [event_callback]}
        event_id: *string
        event_time: {type: integer}
    MessageCallback:
      allOf:
        - *envelope
        - properties:
            event:
              description: An edit has its text under message.
              required: [ts, channel]
              anyOf: [{required: [text]}, {required: [message]}]
              properties:
                ts: *string
                channel: *string
                client_msg_id: {type: string, description: Absent from a message that was posted through the API.}
                thread_ts: *string
