openapi: 3.1.0
info:
  title: GitHub
  version: "2026-12"
  description: Activity in a GitHub repository. The event's type and id travel in headers, which are not signed.

x-hookproof:
  version: 1
  name: github
  main_event: push
  method: {value: POST, documented: &docs GitHub's webhooks docs}
  headers:
    value:
      Content-Type: application/json
      User-Agent: GitHub-Hookshot/7c1e5b9
      X-GitHub-Delivery: "{id}"
      X-GitHub-Event: "{type}"
      X-GitHub-Hook-ID: "581204937"
      X-GitHub-Hook-Installation-Target-ID: "904417263"
      X-GitHub-Hook-Installation-Target-Type: repository
    documented: GitHub's webhooks docs, except for X-GitHub-Hook-ID, which is assumed
  body: {format: json, max_bytes: 25000000, documented: *docs}
  signature:
    text: "{body}"
    algorithm: hmac-sha256
    encoding: hex
    header: X-Hub-Signature-256
    format: "sha256={signature}"
    also:
      - {text: "{body}", algorithm: hmac-sha1, encoding: hex, header: X-Hub-Signature, format: "sha1={signature}", documented: *docs}
    sample_secrets: [It's a Secret to Everybody]
    documented: *docs
  success: {answers: [{status: 2xx}], documented: *docs}
  deadline: {value: 10s, documented: *docs}
  redirects: {follow: [], assumed: none is known to be followed}
  retries: {after: [], documented: "GitHub's webhooks docs, by which a redelivery is made by hand"}
  addresses: {value: [], documented: "GitHub's docs point to the changing list at GET /meta, so give it with --option addresses"}
  handshake: {event: ping, documented: *docs}
  fields:
    id: {new: "{uuid}"}
    reference: {at: [after, head_commit.id, commits.0.id], new: "{hex:40}"}
    example_date: 2026-01-05T10:00:00Z
    text: head_commit.message
    object: repository.custom_properties
  options:
    content_type:
      description: The webhook's content type. A form holds the JSON in its field payload.
      default: json
      values:
        json: {}
        form:
          headers: {value: {Content-Type: application/x-www-form-urlencoded}}
          body: {format: form, form_field: payload}

webhooks:
  push:
    post:
      summary: Commits were pushed.
      x-hookproof:
        documented: &schemas the octokit/webhooks schemas
        fields:
          fresh:
            commit: {at: [head_commit.url, commits.0.url], new: "https://github.com/example-org/lantern/commit/{ref}"}
            compare: {at: [compare], new: "https://github.com/example-org/lantern/compare/5d20c8e41b7a...{ref}"}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Push"}
            example:
              ref: refs/heads/main
              before: &base-sha 5d20c8e41b7a96f3d0e2c4a8b1f7e6935a0c2d84
              after: &sha c93f17ab60e2d5489f1b3a7c0d6e824f5b9a1e30
              repository: &repository
                id: 904417263
                node_id: R_kgDONehL7w
                name: lantern
                full_name: example-org/lantern
                private: false
                owner:
                  login: example-org
                  id: 77310562
                  node_id: O_kgDOBJuqYg
                  avatar_url: https://avatars.githubusercontent.com/u/77310562?v=4
                  html_url: https://github.com/example-org
                  type: Organization
                  site_admin: false
                html_url: https://github.com/example-org/lantern
                description: A small reading lamp, in software.
                fork: false
                url: https://api.github.com/repos/example-org/lantern
                clone_url: https://github.com/example-org/lantern.git
                ssh_url: git@github.com:example-org/lantern.git
                homepage: https://lantern.example
                language: Go
                topics: []
                visibility: public
                default_branch: main
                custom_properties: {}
              pusher: {name: mira-example, email: mira.holt@example.com}
              sender: &user
                login: mira-example
                id: 61842907
                node_id: U_kgDOA6-l2w
                avatar_url: https://avatars.githubusercontent.com/u/61842907?v=4
                html_url: https://github.com/mira-example
                type: User
                site_admin: false
              created: false
              deleted: false
              forced: false
              base_ref: null
              compare: https://github.com/example-org/lantern/compare/5d20c8e41b7a...c93f17ab60e2
              commits:
                - &commit
                  id: *sha
                  tree_id: 2e8b4f60a1c97d35b0f6e2a4c8d1735f9b0e6a42
                  distinct: true
                  message: Dim the lamp after midnight
                  timestamp: "2026-01-05T09:59:41Z"
                  url: https://github.com/example-org/lantern/commit/c93f17ab60e2d5489f1b3a7c0d6e824f5b9a1e30
                  author: &author {name: Mira Holt, email: mira.holt@example.com, username: mira-example}
                  committer: *author
                  added: []
                  removed: []
                  modified: [lamp.go]
              head_commit: *commit

  issues:
    post:
      summary: An issue was opened.
      x-hookproof:
        documented: *schemas
        fields: &issue-fields
          reference: {at: [issue.number], new: &number "{digits:8}"}
          text: issue.title
          fresh:
            issue: {at: [issue.id], new: &id "4{digits:9}"}
            api: {at: [issue.url], new: "https://api.github.com/repos/example-org/lantern/issues/{ref}"}
            page: {at: [issue.html_url], new: "https://github.com/example-org/lantern/issues/{ref}"}
            comment: {at: [comment.id], new: *id, per_event: true}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Issues"}
            example:
              action: opened
              issue: &issue
                url: https://api.github.com/repos/example-org/lantern/issues/41
                html_url: https://github.com/example-org/lantern/issues/41
                id: 4781530264
                number: 41
                title: The lamp flickers
                user: *user
                labels: []
                state: open
                locked: false
                assignee: null
                assignees: []
                milestone: null
                comments: 0
                created_at: &opened "2026-01-05T09:59:59Z"
                updated_at: &now "2026-01-05T10:00:00Z"
                closed_at: null
                author_association: MEMBER
                body: It started after the last update.
              repository: *repository
              sender: *user

  issue_comment:
    post:
      summary: Somebody commented on an issue.
      x-hookproof: {documented: *schemas, follows: issues, fields: {<<: *issue-fields, text: comment.body}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/IssueComment"}
            example:
              action: created
              issue: {<<: *issue, comments: 1}
              comment: {id: 4709862315, user: *user, created_at: *now, updated_at: *now, author_association: MEMBER, body: I see it too.}
              repository: *repository
              sender: *user

  pull_request:
    post:
      summary: A pull request was opened.
      x-hookproof:
        documented: *schemas
        fields:
          reference: {at: [number, pull_request.number], new: *number}
          text: pull_request.title
          fresh:
            pull: {at: [pull_request.id], new: *id}
            api: {at: [pull_request.url], new: "https://api.github.com/repos/example-org/lantern/pulls/{ref}"}
            page: {at: [pull_request.html_url], new: "https://github.com/example-org/lantern/pull/{ref}"}
            head: {at: [pull_request.head.sha], new: "{hex:40}"}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PullRequest"}
            example:
              action: opened
              number: 42
              pull_request:
                url: https://api.github.com/repos/example-org/lantern/pulls/42
                id: 4146028751
                html_url: https://github.com/example-org/lantern/pull/42
                number: 42
                state: open
                locked: false
                title: Stop the flicker
                user: *user
                body: Smooths the dimmer's steps.
                created_at: *opened
                updated_at: *now
                closed_at: null
                merged_at: null
                merge_commit_sha: null
                assignees: []
                requested_reviewers: []
                labels: []
                draft: false
                head: {label: "example-org:flicker", ref: flicker, sha: *sha, user: *user, repo: *repository}
                base: {label: "example-org:main", ref: main, sha: *base-sha, user: *user, repo: *repository}
                author_association: MEMBER
                merged: false
                mergeable: null
                commits: 1
                additions: 12
                deletions: 3
                changed_files: 1
              repository: *repository
              sender: *user

  release:
    post:
      summary: A release was published.
      x-hookproof:
        documented: *schemas
        fields: {reference: {at: [release.id], new: "{digits:9}"}, text: release.body}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Release"}
            example:
              action: published
              release:
                html_url: https://github.com/example-org/lantern/releases/tag/v1.4.0
                id: 274190856
                author: *user
                tag_name: v1.4.0
                target_commitish: main
                name: Night mode
                draft: false
                prerelease: false
                created_at: *opened
                published_at: *now
                assets: []
                tarball_url: https://api.github.com/repos/example-org/lantern/tarball/v1.4.0
                body: The lamp now dims after midnight.
              repository: *repository
              sender: *user

  workflow_run:
    post:
      summary: A run of an Actions workflow has finished.
      x-hookproof:
        documented: *schemas
        fields:
          reference: {at: [workflow_run.id], new: "{digits:11}"}
          text: workflow_run.display_title
          fresh: {page: {at: [workflow_run.html_url], new: "https://github.com/example-org/lantern/actions/runs/{ref}"}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WorkflowRun"}
            example:
              action: completed
              workflow_run:
                id: 20713584926
                name: Tests
                head_branch: main
                head_sha: *sha
                path: .github/workflows/tests.yml
                display_title: Dim the lamp after midnight
                run_number: 318
                run_attempt: 1
                event: push
                status: completed
                conclusion: success
                workflow_id: 133902471
                html_url: https://github.com/example-org/lantern/actions/runs/20713584926
                pull_requests: []
                created_at: "2026-01-05T09:57:12Z"
                updated_at: *now
                actor: *user
              workflow: {id: 133902471, name: Tests, path: .github/workflows/tests.yml, state: active}
              repository: *repository
              sender: *user

  ping:
    post:
      summary: GitHub greets a new webhook. It sends events whatever the answer.
      x-hookproof: {documented: *schemas, fields: {text: zen}}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [zen, hook_id, hook]}
            example:
              zen: A lamp lights one page at a time.
              hook_id: 581204937
              hook:
                type: Repository
                id: 581204937
                name: web
                active: true
                events: ["*"]
                config: {content_type: json, insecure_ssl: "0", url: https://shop.example/hooks/github}
                created_at: *now
                updated_at: *now
              repository: *repository
              sender: *user

components:
  schemas:
    Event:
      type: object
      required: [repository, sender]
      properties:
        repository:
          type: object
          required: [id, name, full_name, owner, description, homepage, language]
          properties:
            id: &integer {type: integer}
            full_name: &string {type: string}
            description: &maybe {type: [string, "null"]}
            homepage: *maybe
            language: *maybe
        sender: {type: object, required: [id, login], properties: {id: *integer, login: *string}}
    Push:
      allOf:
        - &event {$ref: "#/components/schemas/Event"}
        - required: [ref, before, after, created, deleted, forced, base_ref, compare, commits, head_commit, pusher]
          properties:
            ref: *string
            after: *string
            base_ref: *maybe
            commits: {type: array, items: &commit-schema {type: object, required: [id, message, author]}}
            head_commit: {<<: *commit-schema, type: [object, "null"], description: Null when a branch is deleted.}
    Issues:
      allOf:
        - *event
        - required: [action, issue]
          properties:
            issue: &topic
              type: object
              required: [id, number, title, state, user, body]
              properties: {id: *integer, number: *integer, title: *string, body: *maybe}
    IssueComment:
      allOf:
        - *event
        - required: [action, issue, comment]
          properties: {issue: *topic, comment: {type: object, required: [id, user, body]}}
    PullRequest:
      allOf: [*event, {required: [action, number, pull_request], properties: {number: *integer, pull_request: *topic}}]
    Release:
      allOf:
        - *event
        - required: [action, release]
          properties:
            release: {type: object, required: [id, tag_name, name, body], properties: {id: *integer, tag_name: *string, name: *maybe, body: *maybe}}
    WorkflowRun:
      allOf:
        - *event
        - required: [action, workflow, workflow_run]
          properties: {workflow_run: {type: object, required: [id, head_sha, status, conclusion]}}
