openapi: 3.1.0
info:
  title: Zoom
  version: "2026-12"
  description: Events about meetings and their recordings. An endpoint proves that it has the secret token before it gets any.

x-hookproof:
  version: 1
  name: zoom
  main_event: meeting.started
  method: {value: POST, documented: &docs Zoom's webhook docs}
  headers: {value: {Content-Type: application/json; charset=utf-8, User-Agent: Zoom Marketplace/1.0a}, assumed: "the docs say JSON, and the exact values are recalled from captures"}
  body: {format: json, documented: *docs}
  signature:
    text: "v0:{timestamp}:{body}"
    algorithm: hmac-sha256
    encoding: hex
    header: x-zm-signature
    format: "v0={signature}"
    timestamp: {header: x-zm-request-timestamp}
    reencoding: Zoom's own sample app hashes re-encoded JSON, so a copy of it has this fault.
    documented: &sample Zoom's sample app, zoom/webhook-sample
  handshake: {event: endpoint.url_validation, required: true, documented: *sample}
  success: {answers: [{status: 2xx}], documented: &delays Zoom's article on webhook delays}
  deadline: {value: 3s, documented: *delays}
  redirects: {follow: [], assumed: the docs mention none}
  retries: {after: [5m, 20m, 60m], documented: *delays}
  addresses: {value: [], assumed: "no list is known, so give yours with --option addresses"}
  fields:
    reference: {at: [payload.object.uuid, payload.object.recording_files.0.meeting_id], new: "{alnum:21}A=="}
    fresh:
      meeting: {at: [payload.object.id], new: "{digits:11}"}
      token: {at: [payload.plainToken], new: "{alnum:22}", per_event: true}
    type: event
    date: event_ts
    text: payload.object.topic

webhooks:
  meeting.started:
    post:
      summary: A meeting has started.
      x-hookproof: {documented: &types "the types of Zoom's library, Rivet"}
      requestBody:
        content:
          application/json:
            schema: &meeting-event {$ref: "#/components/schemas/MeetingEvent"}
            example:
              event: meeting.started
              payload:
                account_id: &account Hn4Qw8ZrT2yLk7VbXc1MdA
                object: &meeting
                  id: "84719203658"
                  uuid: &uuid r7Kx2PqWTn6mB0vYs4LhdA==
                  host_id: &host Jt5Yc0NwR8uGe3KzPa6XfQ
                  topic: Spring catalogue review
                  type: 2
                  start_time: &start "2026-01-05T09:30:00Z"
                  timezone: Europe/Oslo
                  duration: 30
              event_ts: &now 1767607200417

  meeting.ended:
    post:
      summary: A meeting has ended.
      x-hookproof: &later {documented: *types, follows: meeting.started}
      requestBody:
        content:
          application/json:
            schema: *meeting-event
            example: {event: meeting.ended, payload: {account_id: *account, object: {<<: *meeting, end_time: &end "2026-01-05T10:00:00Z"}}, event_ts: *now}

  meeting.participant_joined:
    post:
      summary: Somebody has joined a meeting.
      x-hookproof: *later
      requestBody:
        content:
          application/json:
            schema: *meeting-event
            example:
              event: meeting.participant_joined
              payload:
                account_id: *account
                object:
                  <<: *meeting
                  participant:
                    <<: &participant
                      user_id: "16778240"
                      user_name: Mira Holt
                      id: *host
                      participant_uuid: 6D1F4B92-7A35-4C08-9E61-B2D07C58A3F4
                      email: mira.holt@example.com
                      registrant_id: Wd8sLq1XQ5aNv3RjZk7TeA
                      participant_user_id: *host
                    join_time: *end
              event_ts: *now

  meeting.participant_left:
    post:
      summary: Somebody has left a meeting.
      x-hookproof: {documented: *types, follows: meeting.participant_joined}
      requestBody:
        content:
          application/json:
            schema: *meeting-event
            example:
              event: meeting.participant_left
              payload: {account_id: *account, object: {<<: *meeting, participant: {<<: *participant, leave_time: *end, leave_reason: left the meeting}}}
              event_ts: *now

  meeting.created:
    post:
      summary: A meeting was scheduled.
      x-hookproof: {documented: *types}
      requestBody:
        content:
          application/json:
            schema: *meeting-event
            example:
              event: meeting.created
              payload:
                account_id: *account
                operator: mira.holt@example.com
                operator_id: *host
                object:
                  <<: *meeting
                  id: 84719203658
                  start_time: "2026-01-12T09:30:00Z"
                  join_url: https://zoom.example.com/j/84719203658
                  password: "305718"
                  settings: {use_pmi: false, alternative_hosts: "", join_before_host: false}
              event_ts: *now

  recording.completed:
    post:
      summary: A cloud recording is ready.
      x-hookproof: {documented: *types, follows: meeting.ended}
      requestBody:
        content:
          application/json:
            schema: *meeting-event
            example:
              event: recording.completed
              payload:
                account_id: *account
                object:
                  <<: *meeting
                  id: 84719203658
                  account_id: *account
                  host_email: mira.holt@example.com
                  password: "305718"
                  share_url: https://zoom.example.com/rec/share/Zp4Lr8Kd
                  total_size: 48213760
                  recording_count: 1
                  on_prem: false
                  recording_files:
                    - id: 0b6e93d1-4f27-4a85-bc10-7d52e8f3a9c6
                      meeting_id: *uuid
                      recording_start: *start
                      recording_end: *end
                      file_type: MP4
                      file_extension: MP4
                      file_size: 48213760
                      play_url: https://zoom.example.com/rec/play/Zp4Lr8Kd
                      download_url: https://zoom.example.com/rec/webhook_download/Zp4Lr8Kd
                      status: completed
                      recording_type: shared_screen_with_speaker_view
              event_ts: *now
              download_token: Qm3Vt8Xc1Lr6Nw0Ks5Hd9Bz2

  endpoint.url_validation:
    post:
      summary: Zoom tests the endpoint, which answers with the token and its HMAC.
      x-hookproof:
        documented: *sample
        success:
          answers:
            - status: 2xx
              json: encryptedToken
              equals: "{field:payload.plainToken|hmac-sha256|hex}"
              also: [{json: plainToken, equals: "{field:payload.plainToken}"}]
          documented: *sample
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [event, payload, event_ts]}
            example: {payload: {plainToken: Fy2Nc7RbW4kTm9XzL1qDsA}, event_ts: *now, event: endpoint.url_validation}

components:
  schemas:
    MeetingEvent:
      type: object
      required: [event, payload, event_ts]
      additionalProperties: true
      properties:
        event: {type: string}
        event_ts: {type: integer}
        payload:
          type: object
          required: [account_id, object]
          additionalProperties: true
          properties:
            object:
              type: object
              required: [uuid, host_id, type, duration]
              additionalProperties: true
              properties:
                uuid: {type: string}
                timezone: {type: string}
                participant:
                  type: object
                  required: [user_id, email]
                  additionalProperties: true
                  properties: {id: {type: string}, participant_uuid: {type: string}, registrant_id: {type: string}, participant_user_id: {type: string}}
