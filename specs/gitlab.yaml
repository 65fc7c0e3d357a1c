openapi: 3.1.0
info:
  title: GitLab
  version: "2026-12"
  description: Project and group webhooks. They carry the secret token itself, so nothing in them is signed.

x-hookproof:
  version: 1
  name: gitlab
  main_event: push
  method: {value: POST, documented: &source "GitLab's source, app/services/web_hook_service.rb"}
  headers:
    value:
      Content-Type: application/json
      User-Agent: GitLab/18.2.0
      Idempotency-Key: "{id}"
      X-Gitlab-Event: Push Hook
      X-Gitlab-Event-UUID: "{uuid:event}"
      X-Gitlab-Instance: https://gitlab.example.com
      X-Gitlab-Webhook-UUID: "{uuid:webhook}"
    documented: &docs GitLab's webhook docs
  body: {format: json, max_bytes: 26214400, documented: *source}
  signature: {algorithm: token, header: X-Gitlab-Token, documented: *source}
  success: {answers: [{status: 2xx}], documented: *docs}
  deadline: {value: 10s, documented: the settings of GitLab.com}
  redirects: {follow: [], assumed: "its source counts a redirect as no error, but the event would not reach the handler as a POST"}
  retries: {after: [], documented: "GitLab's source, which sends once; a maintainer can resend an event by hand"}
  addresses: {value: [34.74.90.64/28, 34.74.226.0/24], documented: the settings of GitLab.com}
  fields:
    id: {new: "{uuid}"}
    reference: {at: [after, checkout_sha, commits.0.id], new: "{hex:40}"}
    type: object_kind
    text: commits.0.message
    example_date: 2026-01-05T10:00:00Z

webhooks:
  push:
    post:
      summary: Commits were pushed to a branch.
      x-hookproof: {documented: &events GitLab's page of webhook events}
      requestBody:
        content:
          application/json:
            schema: &pushed {$ref: "#/components/schemas/Push"}
            example: &push
              object_kind: push
              event_name: push
              before: 4be1d0a7c39f5e28b6a1d47c90e3f8b25a6c71d9
              after: &sha 9c2e71f4a8d35b06e1c94f7a2d58b3e60c1f9a47
              ref: refs/heads/main
              ref_protected: true
              checkout_sha: *sha
              message: null
              user_id: 7204
              user_name: Mira Holt
              user_username: mholt
              user_email: mira.holt@example.com
              user_avatar: &avatar https://gitlab.example.com/uploads/-/system/user/avatar/7204/avatar.png
              project_id: 3816
              project: &project
                id: 3816
                name: Storefront
                description: &about The shop's web front
                web_url: &home https://gitlab.example.com/lantern/storefront
                avatar_url: null
                git_ssh_url: &ssh git@gitlab.example.com:lantern/storefront.git
                git_http_url: &http https://gitlab.example.com/lantern/storefront.git
                namespace: Lantern
                visibility_level: 0
                path_with_namespace: lantern/storefront
                default_branch: main
                ci_config_path: ""
                homepage: *home
                url: *ssh
                ssh_url: *ssh
                http_url: *http
              commits:
                - <<: &commit
                    id: *sha
                    message: "Round the basket's total\n"
                    title: Round the basket's total
                    timestamp: "2026-01-05T09:58:00+00:00"
                    url: https://gitlab.example.com/lantern/storefront/-/commit/9c2e71f4a8d35b06e1c94f7a2d58b3e60c1f9a47
                    author: {name: Mira Holt, email: mira.holt@example.com}
                  added: []
                  modified: [src/basket.js]
                  removed: []
              total_commits_count: 1
              push_options: {}
              repository: &whole-repository
                <<: &repository {name: Storefront, url: *ssh, description: *about, homepage: *home}
                git_http_url: *http
                git_ssh_url: *ssh
                visibility_level: 0

  tag_push:
    post:
      summary: A tag was made or deleted.
      x-hookproof: {documented: *events, headers: {value: {X-Gitlab-Event: Tag Push Hook}}}
      requestBody:
        content:
          application/json:
            schema: *pushed
            example: {<<: *push, object_kind: tag_push, event_name: tag_push, before: "0000000000000000000000000000000000000000", ref: refs/tags/v2.4.0, ref_protected: false}

  merge_request:
    post:
      summary: A merge request was opened, changed, approved, merged or closed.
      x-hookproof:
        documented: *events
        headers: {value: {X-Gitlab-Event: Merge Request Hook}}
        fields: &by-id {reference: {at: [object_attributes.id], new: "{digits:9}"}, text: object_attributes.title}
      requestBody:
        content:
          application/json:
            schema: &changed {$ref: "#/components/schemas/Change"}
            example:
              object_kind: merge_request
              event_type: merge_request
              user: &user {id: 7204, name: Mira Holt, username: mholt, avatar_url: *avatar, email: mira.holt@example.com}
              project: *project
              object_attributes:
                <<: &work
                  id: 418206735
                  iid: 52
                  title: Round the basket's total
                  description: Totals showed three decimals.
                  author_id: 7204
                  assignee_id: 7204
                  assignee_ids: [7204]
                  created_at: &now "2026-01-05T10:00:00Z"
                  updated_at: *now
                  updated_by_id: null
                  last_edited_at: null
                  last_edited_by_id: null
                  milestone_id: null
                  state_id: 1
                  state: opened
                  time_estimate: 0
                  total_time_spent: 0
                  time_change: 0
                  human_total_time_spent: null
                  human_time_change: null
                  human_time_estimate: null
                  labels: &labels
                    - {id: 911, title: checkout, color: "#3a7d5c", project_id: 3816, created_at: &then "2025-11-12T08:30:00Z", updated_at: *then, template: false, description: null, type: ProjectLabel, group_id: null}
                source_branch: round-total
                source_project_id: 3816
                target_branch: main
                target_project_id: 3816
                reviewer_ids: []
                blocking_discussions_resolved: true
                work_in_progress: false
                draft: false
                first_contribution: false
                merge_status: can_be_merged
                detailed_merge_status: mergeable
                merge_commit_sha: null
                head_pipeline_id: null
                prepared_at: *now
                url: https://gitlab.example.com/lantern/storefront/-/merge_requests/52
                source: *project
                target: *project
                last_commit: *commit
                action: open
              labels: *labels
              changes: {}
              repository: *repository
              assignees: [*user]
              reviewers: []

  issue:
    post:
      summary: An issue was opened, changed, closed or reopened.
      x-hookproof: {documented: *events, headers: {value: {X-Gitlab-Event: Issue Hook}}, fields: *by-id}
      requestBody:
        content:
          application/json:
            schema: *changed
            example:
              object_kind: issue
              event_type: issue
              user: *user
              project: *project
              object_attributes:
                <<: &issue
                  <<: *work
                  project_id: 3816
                  relative_position: 513
                  confidential: false
                  discussion_locked: null
                  due_date: null
                  closed_at: null
                  moved_to_id: null
                  duplicated_to_id: null
                  weight: null
                  health_status: null
                  severity: unknown
                  type: Issue
                  url: https://gitlab.example.com/lantern/storefront/-/issues/52
                action: open
              labels: *labels
              changes: {}
              repository: *repository
              assignees: [*user]

  note:
    post:
      summary: A comment was made on an issue.
      x-hookproof:
        documented: *events
        headers: {value: {X-Gitlab-Event: Note Hook}}
        fields:
          reference: {at: [issue.id, object_attributes.noteable_id], new: "{digits:9}"}
          fresh: {note: {at: [object_attributes.id], new: "{digits:10}", per_event: true}}
          text: object_attributes.note
      requestBody:
        content:
          application/json:
            schema: &event {$ref: "#/components/schemas/Event"}
            example:
              object_kind: note
              event_type: note
              user: *user
              project_id: 3816
              project: *project
              object_attributes:
                id: 2093847561
                note: It also happens with a voucher.
                noteable_type: Issue
                noteable_id: 418206735
                author_id: 7204
                created_at: *now
                updated_at: *now
                project_id: 3816
                attachment: null
                line_code: null
                commit_id: null
                system: false
                st_diff: null
                action: create
                url: https://gitlab.example.com/lantern/storefront/-/issues/52#note_2093847561
              repository: *repository
              issue: *issue

  pipeline:
    post:
      summary: A pipeline's status changed.
      x-hookproof:
        documented: *events
        headers: {value: {X-Gitlab-Event: Pipeline Hook}}
        fields: {reference: {at: [object_attributes.id], new: "{digits:10}"}, text: commit.message}
      requestBody:
        content:
          application/json:
            schema: *event
            example:
              object_kind: pipeline
              object_attributes:
                id: 1604729381
                iid: 274
                name: null
                ref: main
                tag: false
                sha: *sha
                before_sha: 4be1d0a7c39f5e28b6a1d47c90e3f8b25a6c71d9
                source: push
                status: success
                detailed_status: passed
                stages: [test]
                created_at: &started 2026-01-05 09:58:30 UTC
                finished_at: &finished 2026-01-05 10:00:00 UTC
                duration: 88
                queued_duration: 2
                variables: []
                url: https://gitlab.example.com/lantern/storefront/-/pipelines/1604729381
              merge_request: null
              user: *user
              project: *project
              commit: *commit
              builds:
                - id: 8741039265
                  stage: test
                  name: unit
                  status: success
                  created_at: *started
                  started_at: *started
                  finished_at: *finished
                  duration: 88.4
                  queued_duration: 1.6
                  failure_reason: null
                  when: on_success
                  manual: false
                  allow_failure: false
                  user: *user
                  runner: &runner {id: 312, description: docker-1, runner_type: project_type, active: true, is_shared: false, tags: [linux]}
                  artifacts_file: {filename: null, size: null}
                  environment: null

  build:
    post:
      summary: A job's status changed.
      x-hookproof:
        documented: *events
        headers: {value: {X-Gitlab-Event: Job Hook}}
        fields: {reference: {at: [build_id], new: "{digits:10}"}, text: commit.message}
      requestBody:
        content:
          application/json:
            schema: *event
            example:
              object_kind: build
              ref: main
              tag: false
              before_sha: 4be1d0a7c39f5e28b6a1d47c90e3f8b25a6c71d9
              sha: *sha
              retries_count: 0
              build_id: 8741039265
              build_name: unit
              build_stage: test
              build_status: success
              build_created_at: *started
              build_created_at_iso: &started-iso "2026-01-05T09:58:30Z"
              build_started_at: *started
              build_started_at_iso: *started-iso
              build_finished_at: *finished
              build_finished_at_iso: *now
              build_duration: 88.4
              build_queued_duration: 1.6
              build_allow_failure: false
              build_failure_reason: unknown_failure
              pipeline_id: 1604729381
              runner: *runner
              project_id: 3816
              project_name: Lantern / Storefront
              user: *user
              commit:
                id: 1604729381
                name: null
                sha: *sha
                message: "Round the basket's total\n"
                author_name: Mira Holt
                author_email: mira.holt@example.com
                status: running
                duration: null
                started_at: *started
                started_at_iso: *started-iso
                finished_at: null
                finished_at_iso: null
              repository: *whole-repository
              project: *project
              environment: null

  deployment:
    post:
      summary: A deployment started, succeeded, failed or was cancelled.
      x-hookproof:
        documented: *events
        headers: {value: {X-Gitlab-Event: Deployment Hook}}
        fields: {reference: {at: [deployment_id], new: "{digits:9}"}, text: commit_title}
      requestBody:
        content:
          application/json:
            schema: {allOf: [*event], properties: {deployable_url: {type: [string, "null"]}}, required: [deployable_url]}
            example:
              object_kind: deployment
              status: success
              status_changed_at: 2026-01-05 10:00:00 +0000
              deployment_id: 602718394
              deployable_id: 8741039266
              deployable_url: https://gitlab.example.com/lantern/storefront/-/jobs/8741039266
              environment: production
              environment_tier: production
              environment_slug: production
              environment_external_url: https://shop.example.com
              project: *project
              short_sha: 9c2e71f4
              user: *user
              user_url: https://gitlab.example.com/mholt
              commit_url: https://gitlab.example.com/lantern/storefront/-/commit/9c2e71f4a8d35b06e1c94f7a2d58b3e60c1f9a47
              commit_title: Round the basket's total
              ref: main

components:
  schemas:
    Event:
      type: object
      required: [object_kind, project]
      additionalProperties: true
      properties:
        object_kind: {type: string}
        project:
          type: object
          required: [id, name, description, web_url, avatar_url, path_with_namespace, default_branch]
          additionalProperties: true
          properties:
            id: {type: integer}
            description: {type: [string, "null"]}
            avatar_url: {type: [string, "null"]}
    Push:
      allOf: [$ref: "#/components/schemas/Event"]
      required: [before, after, ref, checkout_sha, user_username, commits, total_commits_count]
      properties:
        after: {type: string}
        ref: {type: string}
        total_commits_count: {type: integer}
        commits:
          type: array
          items: {type: object, required: [id, message, title, timestamp, url, author, added, modified, removed], additionalProperties: true}
    Change:
      allOf: [$ref: "#/components/schemas/Event"]
      required: [user, object_attributes, labels, changes]
      properties:
        object_attributes:
          type: object
          required: [id, iid, title, description, state, url]
          additionalProperties: true
          properties:
            id: {type: integer}
            description: {type: [string, "null"]}
