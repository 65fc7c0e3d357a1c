openapi: 3.1.0
info:
  title: Discord
  version: "2026-12"
  description: Interactions with a Discord app, which its endpoint answers at once. Receivers verify them with a public key.

x-hookproof:
  version: 1
  name: discord
  main_event: APPLICATION_COMMAND
  method: {value: POST, documented: &docs Discord's interactions docs}
  headers: {value: {Content-Type: application/json}, documented: *docs}
  body: {format: json, documented: *docs}
  signature:
    text: "{timestamp}{body}"
    algorithm: ed25519
    encoding: hex
    header: X-Signature-Ed25519
    timestamp: {header: X-Signature-Timestamp}
    documented: "Discord's interactions docs, whose samples do not check the age"
  success:
    answers: [{status: 200, json: type, matches: "^([4-9]|1[0-2])$"}, {status: 202}]
    documented: *docs
  rejection: {answers: [{status: 401}], documented: *docs}
  deadline: {value: 3s, documented: *docs}
  redirects: {follow: [], assumed: none is known to be followed}
  retries: {after: [], assumed: the docs mention none}
  addresses: {value: [], assumed: no list is known}
  handshake: {event: PING, required: true, documented: *docs}
  fields:
    reference: {at: [id], new: "14{digits:17}"}
    type: type
    example_date: 2026-01-05T10:00:00Z
    text: data.options.0.value
    fresh:
      token: {at: [token], new: "{alnum:160}", per_event: true}
  not_applicable:
    payload/unknown-type: an interaction of an unknown type has no right answer, and Discord does not retry it

webhooks:
  APPLICATION_COMMAND:
    post:
      summary: Somebody used a slash command.
      requestBody:
        content:
          application/json:
            schema: &schema {$ref: "#/components/schemas/Interaction"}
            example: &interaction
              <<: &ping
                id: "1457672093184620573"
                application_id: &app "1329461857203948615"
                type: 1
                token: aW50ZXJhY3Rpb246ZXhhbXBsZQ
                version: 1
                app_permissions: "562949953601536"
                entitlements: []
                authorizing_integration_owners: {}
                attachment_size_limit: 10485760
              type: 2
              authorizing_integration_owners: {"0": &guild "1184920376518204937"}
              context: 0
              guild_id: *guild
              guild_locale: en-US
              guild: {id: *guild, locale: en-US, features: []}
              channel_id: &channel "1184920377104958362"
              channel: {id: *channel, type: 0, guild_id: *guild, name: general}
              locale: en-GB
              member:
                user: &user {id: "803157294861730482", username: mira.example, global_name: Mira, discriminator: "0", avatar: 7c2e90b4d1a6f3584e0b9d27c5a1f863, public_flags: 0}
                nick: Mira H
                roles: []
                joined_at: "2025-03-14T18:22:07.431000+00:00"
                permissions: "2248473465835073"
                flags: 0
                deaf: false
                mute: false
              data: &command {id: "1331058472916305728", name: "echo", type: 1, options: [&option {name: text, type: 3, value: Is the lamp on?}]}
      x-hookproof:
        documented: *docs
        variants:
          in a direct message:
            example:
              <<: *ping
              type: 2
              authorizing_integration_owners: {"0": "0"}
              context: 1
              channel_id: *channel
              channel: {id: *channel, type: 1, recipients: [*user]}
              locale: en-GB
              user: *user
              data: *command

  MESSAGE_COMPONENT:
    post:
      summary: Somebody pressed a button on the app's message.
      x-hookproof: {documented: *docs, fields: {text: message.content}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              <<: *interaction
              type: 3
              data: {id: 2, custom_id: confirm, component_type: 2}
              message:
                id: "1457671840529371846"
                type: 0
                channel_id: *channel
                author: {id: *app, username: Lantern, discriminator: "4821", global_name: null, avatar: null, bot: true}
                content: Turn the lamp on?
                timestamp: "2026-01-05T09:59:00.218000+00:00"
                edited_timestamp: null
                attachments: []
                embeds: []
                mentions: []
                mention_roles: []
                mention_everyone: false
                pinned: false
                tts: false
                flags: 0
                components: [{type: 1, id: 1, components: [{type: 2, id: 2, style: 1, label: "Yes", custom_id: confirm}]}]

  APPLICATION_COMMAND_AUTOCOMPLETE:
    post:
      summary: Somebody is typing an option of a command.
      x-hookproof: {documented: *docs}
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {<<: *interaction, type: 4, data: {<<: *command, options: [{<<: *option, value: Is the l, focused: true}]}}

  MODAL_SUBMIT:
    post:
      summary: Somebody sent in a form.
      x-hookproof: {documented: *docs, fields: {text: data.components.0.components.0.value}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              <<: *interaction
              type: 5
              data: {custom_id: feedback, components: [{type: 1, id: 1, components: [{type: 4, id: 2, custom_id: comment, value: Too bright.}]}]}

  PING:
    post:
      summary: Discord tests an endpoint before it saves the URL.
      x-hookproof:
        documented: *docs
        success: {answers: [{status: 200, content_type: application/json, json: type, equals: "1"}], documented: *docs}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example: {<<: *ping, user: *user}

components:
  schemas:
    Envelope:
      type: object
      required: [id, application_id, type, token, version, app_permissions, entitlements, authorizing_integration_owners, attachment_size_limit]
      properties:
        id: &string {type: string}
        application_id: *string
        type: {type: integer}
        token: *string
    Interaction:
      description: In a direct message, user stands in the place of member.
      allOf:
        - $ref: "#/components/schemas/Envelope"
        - required: [data, locale]
          anyOf: [{required: [member]}, {required: [user]}]
