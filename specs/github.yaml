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
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Push"}
            example: &push
              ref: refs/heads/main
              before: &base-sha 5d20c8e41b7a96f3d0e2c4a8b1f7e6935a0c2d84
              after: &sha c93f17ab60e2d5489f1b3a7c0d6e824f5b9a1e30
              repository:
                <<: &repository
                  <<: &short-repository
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
                      gravatar_id: ""
                      url: https://api.github.com/users/example-org
                      followers_url: https://api.github.com/users/example-org/followers
                      following_url: https://api.github.com/users/example-org/following{/other_user}
                      gists_url: https://api.github.com/users/example-org/gists{/gist_id}
                      starred_url: https://api.github.com/users/example-org/starred{/owner}{/repo}
                      subscriptions_url: https://api.github.com/users/example-org/subscriptions
                      organizations_url: https://api.github.com/users/example-org/orgs
                      repos_url: https://api.github.com/users/example-org/repos
                      events_url: https://api.github.com/users/example-org/events{/privacy}
                      received_events_url: https://api.github.com/users/example-org/received_events
                      type: Organization
                      site_admin: false
                    html_url: https://github.com/example-org/lantern
                    description: A small reading lamp, in software.
                    fork: false
                    url: &api https://api.github.com/repos/example-org/lantern
                    forks_url: https://api.github.com/repos/example-org/lantern/forks
                    keys_url: https://api.github.com/repos/example-org/lantern/keys{/key_id}
                    collaborators_url: https://api.github.com/repos/example-org/lantern/collaborators{/collaborator}
                    teams_url: https://api.github.com/repos/example-org/lantern/teams
                    hooks_url: https://api.github.com/repos/example-org/lantern/hooks
                    issue_events_url: https://api.github.com/repos/example-org/lantern/issues/events{/number}
                    events_url: https://api.github.com/repos/example-org/lantern/events
                    assignees_url: https://api.github.com/repos/example-org/lantern/assignees{/user}
                    branches_url: https://api.github.com/repos/example-org/lantern/branches{/branch}
                    tags_url: https://api.github.com/repos/example-org/lantern/tags
                    blobs_url: https://api.github.com/repos/example-org/lantern/git/blobs{/sha}
                    git_tags_url: https://api.github.com/repos/example-org/lantern/git/tags{/sha}
                    git_refs_url: https://api.github.com/repos/example-org/lantern/git/refs{/sha}
                    trees_url: https://api.github.com/repos/example-org/lantern/git/trees{/sha}
                    statuses_url: https://api.github.com/repos/example-org/lantern/statuses/{sha}
                    languages_url: https://api.github.com/repos/example-org/lantern/languages
                    stargazers_url: https://api.github.com/repos/example-org/lantern/stargazers
                    contributors_url: https://api.github.com/repos/example-org/lantern/contributors
                    subscribers_url: https://api.github.com/repos/example-org/lantern/subscribers
                    subscription_url: https://api.github.com/repos/example-org/lantern/subscription
                    commits_url: https://api.github.com/repos/example-org/lantern/commits{/sha}
                    git_commits_url: https://api.github.com/repos/example-org/lantern/git/commits{/sha}
                    comments_url: https://api.github.com/repos/example-org/lantern/comments{/number}
                    issue_comment_url: https://api.github.com/repos/example-org/lantern/issues/comments{/number}
                    contents_url: https://api.github.com/repos/example-org/lantern/contents/{+path}
                    compare_url: https://api.github.com/repos/example-org/lantern/compare/{base}...{head}
                    merges_url: https://api.github.com/repos/example-org/lantern/merges
                    archive_url: https://api.github.com/repos/example-org/lantern/{archive_format}{/ref}
                    downloads_url: https://api.github.com/repos/example-org/lantern/downloads
                    issues_url: https://api.github.com/repos/example-org/lantern/issues{/number}
                    pulls_url: https://api.github.com/repos/example-org/lantern/pulls{/number}
                    milestones_url: https://api.github.com/repos/example-org/lantern/milestones{/number}
                    notifications_url: https://api.github.com/repos/example-org/lantern/notifications{?since,all,participating}
                    labels_url: https://api.github.com/repos/example-org/lantern/labels{/name}
                    releases_url: https://api.github.com/repos/example-org/lantern/releases{/id}
                    deployments_url: https://api.github.com/repos/example-org/lantern/deployments
                  created_at: "2025-03-10T14:02:11Z"
                  updated_at: &opened "2026-01-05T09:59:59Z"
                  pushed_at: *opened
                  git_url: git://github.com/example-org/lantern.git
                  ssh_url: git@github.com:example-org/lantern.git
                  clone_url: https://github.com/example-org/lantern.git
                  svn_url: https://github.com/example-org/lantern
                  homepage: https://lantern.example
                  size: 412
                  stargazers_count: 7
                  watchers_count: 7
                  language: Go
                  has_issues: true
                  has_projects: true
                  has_downloads: true
                  has_wiki: false
                  has_pages: false
                  has_discussions: false
                  forks_count: 1
                  mirror_url: null
                  archived: false
                  disabled: false
                  open_issues_count: 2
                  license: null
                  allow_forking: true
                  is_template: false
                  web_commit_signoff_required: false
                  topics: []
                  visibility: public
                  forks: 1
                  open_issues: 2
                  watchers: 7
                  default_branch: main
                  custom_properties: {}
                # Only a push gives these two as Unix times.
                created_at: 1741615331
                pushed_at: 1767607199
                stargazers: 7
                master_branch: main
                organization: example-org
              pusher: {name: mira-example, email: mira.holt@example.com}
              organization: &organization
                login: example-org
                id: 77310562
                node_id: O_kgDOBJuqYg
                url: https://api.github.com/orgs/example-org
                repos_url: https://api.github.com/orgs/example-org/repos
                events_url: https://api.github.com/orgs/example-org/events
                hooks_url: https://api.github.com/orgs/example-org/hooks
                issues_url: https://api.github.com/orgs/example-org/issues
                members_url: https://api.github.com/orgs/example-org/members{/member}
                public_members_url: https://api.github.com/orgs/example-org/public_members{/member}
                avatar_url: https://avatars.githubusercontent.com/u/77310562?v=4
                description: Makers of lamps.
              sender: &user
                login: mira-example
                id: 61842907
                node_id: U_kgDOA6-l2w
                avatar_url: https://avatars.githubusercontent.com/u/61842907?v=4
                html_url: https://github.com/mira-example
                gravatar_id: ""
                url: https://api.github.com/users/mira-example
                followers_url: https://api.github.com/users/mira-example/followers
                following_url: https://api.github.com/users/mira-example/following{/other_user}
                gists_url: https://api.github.com/users/mira-example/gists{/gist_id}
                starred_url: https://api.github.com/users/mira-example/starred{/owner}{/repo}
                subscriptions_url: https://api.github.com/users/mira-example/subscriptions
                organizations_url: https://api.github.com/users/mira-example/orgs
                repos_url: https://api.github.com/users/mira-example/repos
                events_url: https://api.github.com/users/mira-example/events{/privacy}
                received_events_url: https://api.github.com/users/mira-example/received_events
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
      x-hookproof:
        documented: &schemas the octokit/webhooks schemas
        fields:
          fresh:
            commit: {at: [head_commit.url, commits.0.url], new: "https://github.com/example-org/lantern/commit/{ref}"}
            compare: {at: [compare], new: "https://github.com/example-org/lantern/compare/5d20c8e41b7a...{ref}"}
        variants:
          a tag: {example: {<<: *push, ref: refs/tags/v1.4.0, before: "0000000000000000000000000000000000000000", created: true, base_ref: refs/heads/main, commits: []}}

  issues:
    post:
      summary: An issue was opened.
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Issues"}
            example: &issue-event
              action: opened
              issue: &issue
                url: https://api.github.com/repos/example-org/lantern/issues/41
                repository_url: *api
                labels_url: https://api.github.com/repos/example-org/lantern/issues/41/labels{/name}
                comments_url: https://api.github.com/repos/example-org/lantern/issues/41/comments
                events_url: https://api.github.com/repos/example-org/lantern/issues/41/events
                html_url: https://github.com/example-org/lantern/issues/41
                id: 4781530264
                node_id: I_kwDONehL788AAAABHQCAmA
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
                created_at: *opened
                updated_at: &now "2026-01-05T10:00:00Z"
                closed_at: null
                author_association: MEMBER
                body: It started after the last update.
                active_lock_reason: null
                reactions: &reactions {url: https://api.github.com/repos/example-org/lantern/issues/41/reactions, total_count: 0, "+1": 0, "-1": 0, laugh: 0, hooray: 0, confused: 0, heart: 0, rocket: 0, eyes: 0}
                timeline_url: https://api.github.com/repos/example-org/lantern/issues/41/timeline
                performed_via_github_app: null
                state_reason: null
              repository: *repository
              organization: *organization
              sender: *user
      x-hookproof:
        documented: *schemas
        fields: &issue-fields
          reference: {at: [issue.number], new: &number "{digits:8}"}
          text: issue.title
          fresh:
            issue: {at: [issue.id], new: &id "4{digits:9}"}
            api: {at: [issue.url, comment.issue_url], new: "https://api.github.com/repos/example-org/lantern/issues/{ref}"}
            page: {at: [issue.html_url], new: "https://github.com/example-org/lantern/issues/{ref}"}
            labels: {at: [issue.labels_url], new: "https://api.github.com/repos/example-org/lantern/issues/{ref}/labels{{/name}"}
            comments: {at: [issue.comments_url], new: "https://api.github.com/repos/example-org/lantern/issues/{ref}/comments"}
            events: {at: [issue.events_url], new: "https://api.github.com/repos/example-org/lantern/issues/{ref}/events"}
            reactions: {at: [issue.reactions.url], new: "https://api.github.com/repos/example-org/lantern/issues/{ref}/reactions"}
            timeline: {at: [issue.timeline_url], new: "https://api.github.com/repos/example-org/lantern/issues/{ref}/timeline"}
            node: {at: [issue.node_id], new: "I_kwDO{alnum:16}"}
            comment: {at: [comment.id], new: *id, per_event: true}
        variants:
          closed: {example: {<<: *issue-event, action: closed, issue: {<<: *issue, state: closed, state_reason: completed, closed_at: *now}}}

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
              comment:
                url: https://api.github.com/repos/example-org/lantern/issues/comments/4709862315
                html_url: https://github.com/example-org/lantern/issues/41#issuecomment-4709862315
                issue_url: https://api.github.com/repos/example-org/lantern/issues/41
                id: 4709862315
                node_id: IC_kwDONehL788AAAABGLrvqw
                user: *user
                created_at: *now
                updated_at: *now
                author_association: MEMBER
                body: I see it too.
                reactions: {<<: *reactions, url: https://api.github.com/repos/example-org/lantern/issues/comments/4709862315/reactions}
                performed_via_github_app: null
              repository: *repository
              organization: *organization
              sender: *user

  pull_request:
    post:
      summary: A pull request was opened.
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PullRequest"}
            example: &pull-event
              action: opened
              number: 42
              pull_request: &pull-request
                url: &pull https://api.github.com/repos/example-org/lantern/pulls/42
                id: 4146028751
                html_url: &pull-page https://github.com/example-org/lantern/pull/42
                node_id: PR_kwDONehL7873H1jP
                diff_url: https://github.com/example-org/lantern/pull/42.diff
                patch_url: https://github.com/example-org/lantern/pull/42.patch
                issue_url: &pull-issue https://api.github.com/repos/example-org/lantern/issues/42
                commits_url: &pull-commits https://api.github.com/repos/example-org/lantern/pulls/42/commits
                review_comments_url: &reviews https://api.github.com/repos/example-org/lantern/pulls/42/comments
                review_comment_url: &review https://api.github.com/repos/example-org/lantern/pulls/comments{/number}
                comments_url: &pull-comments https://api.github.com/repos/example-org/lantern/issues/42/comments
                statuses_url: &statuses https://api.github.com/repos/example-org/lantern/statuses/c93f17ab60e2d5489f1b3a7c0d6e824f5b9a1e30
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
                assignee: null
                assignees: []
                requested_reviewers: []
                requested_teams: []
                milestone: null
                labels: []
                draft: false
                head: {label: "example-org:flicker", ref: flicker, sha: *sha, user: *user, repo: *repository}
                base: {label: "example-org:main", ref: main, sha: *base-sha, user: *user, repo: *repository}
                _links:
                  self: {href: *pull}
                  html: {href: *pull-page}
                  issue: {href: *pull-issue}
                  comments: {href: *pull-comments}
                  review_comments: {href: *reviews}
                  review_comment: {href: *review}
                  commits: {href: *pull-commits}
                  statuses: {href: *statuses}
                auto_merge: null
                active_lock_reason: null
                author_association: MEMBER
                merged: false
                mergeable: null
                rebaseable: null
                mergeable_state: unknown
                merged_by: null
                comments: 0
                review_comments: 0
                maintainer_can_modify: false
                commits: 1
                additions: 12
                deletions: 3
                changed_files: 1
              repository: *repository
              organization: *organization
              sender: *user
      x-hookproof:
        documented: *schemas
        fields:
          reference: {at: [number, pull_request.number], new: *number}
          text: pull_request.title
          fresh:
            pull: {at: [pull_request.id], new: *id}
            api: {at: [pull_request.url, pull_request._links.self.href], new: "https://api.github.com/repos/example-org/lantern/pulls/{ref}"}
            page: {at: [pull_request.html_url, pull_request._links.html.href], new: "https://github.com/example-org/lantern/pull/{ref}"}
            head: {at: [pull_request.head.sha], new: "{hex:40}"}
            issue: {at: [pull_request.issue_url, pull_request._links.issue.href], new: "https://api.github.com/repos/example-org/lantern/issues/{ref}"}
            comments: {at: [pull_request.comments_url, pull_request._links.comments.href], new: "https://api.github.com/repos/example-org/lantern/issues/{ref}/comments"}
            commits: {at: [pull_request.commits_url, pull_request._links.commits.href], new: "https://api.github.com/repos/example-org/lantern/pulls/{ref}/commits"}
            review_comments: {at: [pull_request.review_comments_url, pull_request._links.review_comments.href], new: "https://api.github.com/repos/example-org/lantern/pulls/{ref}/comments"}
            diff: {at: [pull_request.diff_url], new: "https://github.com/example-org/lantern/pull/{ref}.diff"}
            patch: {at: [pull_request.patch_url], new: "https://github.com/example-org/lantern/pull/{ref}.patch"}
            node: {at: [pull_request.node_id], new: "PR_kwDO{alnum:12}"}
        variants:
          pushed to: {example: {<<: *pull-event, action: synchronize, before: *base-sha, after: *sha}}
          closed: {example: {<<: *pull-event, action: closed, pull_request: &closed {<<: *pull-request, state: closed, closed_at: *now}}}
          merged: {example: {<<: *pull-event, action: closed, pull_request: {<<: *closed, merged: true, merged_at: *now, merged_by: *user, merge_commit_sha: *sha}}}

  release:
    post:
      summary: A release was published.
      x-hookproof:
        documented: *schemas
        fields:
          reference: {at: [release.id], new: "{digits:9}"}
          text: release.body
          fresh:
            api: {at: [release.url], new: "https://api.github.com/repos/example-org/lantern/releases/{ref}"}
            assets: {at: [release.assets_url], new: "https://api.github.com/repos/example-org/lantern/releases/{ref}/assets"}
            upload: {at: [release.upload_url], new: "https://uploads.github.com/repos/example-org/lantern/releases/{ref}/assets{{?name,label}"}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Release"}
            example:
              action: published
              release:
                html_url: https://github.com/example-org/lantern/releases/tag/v1.4.0
                id: 274190856
                node_id: RE_kwDONehL784QV9II
                url: https://api.github.com/repos/example-org/lantern/releases/274190856
                assets_url: https://api.github.com/repos/example-org/lantern/releases/274190856/assets
                upload_url: https://uploads.github.com/repos/example-org/lantern/releases/274190856/assets{?name,label}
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
                zipball_url: https://api.github.com/repos/example-org/lantern/zipball/v1.4.0
                body: The lamp dims after midnight.
              repository: *repository
              organization: *organization
              sender: *user

  workflow_run:
    post:
      summary: A run of an Actions workflow has finished.
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WorkflowRun"}
            example: &run-event
              action: completed
              workflow_run: &run
                id: 20713584926
                node_id: WFR_kwLONehL788AAAAE0qA1Hg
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
                triggering_actor: *user
                run_started_at: "2026-01-05T09:57:12Z"
                check_suite_id: 53618204771
                check_suite_node_id: CS_kwDONehL788AAAAMe-OQYw
                check_suite_url: https://api.github.com/repos/example-org/lantern/check-suites/53618204771
                url: https://api.github.com/repos/example-org/lantern/actions/runs/20713584926
                jobs_url: https://api.github.com/repos/example-org/lantern/actions/runs/20713584926/jobs
                logs_url: https://api.github.com/repos/example-org/lantern/actions/runs/20713584926/logs
                artifacts_url: https://api.github.com/repos/example-org/lantern/actions/runs/20713584926/artifacts
                cancel_url: https://api.github.com/repos/example-org/lantern/actions/runs/20713584926/cancel
                rerun_url: https://api.github.com/repos/example-org/lantern/actions/runs/20713584926/rerun
                previous_attempt_url: null
                workflow_url: &workflow https://api.github.com/repos/example-org/lantern/actions/workflows/133902471
                head_commit:
                  id: *sha
                  tree_id: 2e8b4f60a1c97d35b0f6e2a4c8d1735f9b0e6a42
                  message: Dim the lamp after midnight
                  timestamp: "2026-01-05T09:57:02Z"
                  author: &signer {name: Mira Holt, email: mira.holt@example.com}
                  committer: *signer
                repository: *short-repository
                head_repository: *short-repository
              workflow:
                id: 133902471
                node_id: W_kwDONehL784H-zCH
                name: Tests
                path: .github/workflows/tests.yml
                state: active
                created_at: "2025-03-10T14:20:45.000Z"
                updated_at: "2025-03-10T14:20:45.000Z"
                url: *workflow
                html_url: https://github.com/example-org/lantern/blob/main/.github/workflows/tests.yml
                badge_url: https://github.com/example-org/lantern/workflows/Tests/badge.svg
              repository: *repository
              organization: *organization
              sender: *user
      x-hookproof:
        documented: *schemas
        fields:
          reference: {at: [workflow_run.id], new: "{digits:11}"}
          text: workflow_run.display_title
          fresh:
            page: {at: [workflow_run.html_url], new: "https://github.com/example-org/lantern/actions/runs/{ref}"}
            api: {at: [workflow_run.url], new: "https://api.github.com/repos/example-org/lantern/actions/runs/{ref}"}
            jobs: {at: [workflow_run.jobs_url], new: "https://api.github.com/repos/example-org/lantern/actions/runs/{ref}/jobs"}
            logs: {at: [workflow_run.logs_url], new: "https://api.github.com/repos/example-org/lantern/actions/runs/{ref}/logs"}
            artifacts: {at: [workflow_run.artifacts_url], new: "https://api.github.com/repos/example-org/lantern/actions/runs/{ref}/artifacts"}
            cancel: {at: [workflow_run.cancel_url], new: "https://api.github.com/repos/example-org/lantern/actions/runs/{ref}/cancel"}
            rerun: {at: [workflow_run.rerun_url], new: "https://api.github.com/repos/example-org/lantern/actions/runs/{ref}/rerun"}
        variants:
          requested: {example: {<<: *run-event, action: requested, workflow_run: {<<: *run, status: queued, conclusion: null}}}
          failed: {example: {<<: *run-event, workflow_run: {<<: *run, conclusion: failure}}}

  create:
    post:
      summary: A branch or a tag was created.
      x-hookproof: &about-ref {documented: *schemas, fields: {reference: {at: [ref], new: "topic-{digits:9}"}}}
      requestBody:
        content:
          application/json:
            schema: &ref-schema {allOf: [$ref: "#/components/schemas/Event", required: [ref, ref_type, pusher_type]]}
            example:
              <<: &branch {ref: flicker, ref_type: branch, pusher_type: user, repository: *repository, organization: *organization, sender: *user}
              master_branch: main
              description: A small reading lamp, in software.

  delete:
    post:
      summary: A branch or a tag was deleted.
      x-hookproof: {<<: *about-ref, follows: create}
      requestBody: {content: {application/json: {schema: *ref-schema, example: *branch}}}

  installation:
    post:
      summary: An app was installed. Every app gets this type, which names no single repository.
      x-hookproof:
        documented: *schemas
        headers: {value: {X-GitHub-Hook-Installation-Target-ID: "1204583", X-GitHub-Hook-Installation-Target-Type: integration}}
        fields:
          reference: {at: [installation.id], new: "{digits:9}"}
          fresh:
            tokens: {at: [installation.access_tokens_url], new: "https://api.github.com/app/installations/{ref}/access_tokens"}
            page: {at: [installation.html_url], new: "https://github.com/settings/installations/{ref}"}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [action, installation, sender]}
            example:
              action: created
              installation:
                id: 102748316
                account: *user
                repository_selection: selected
                access_tokens_url: https://api.github.com/app/installations/102748316/access_tokens
                repositories_url: https://api.github.com/installation/repositories
                html_url: https://github.com/settings/installations/102748316
                app_id: 1204583
                app_slug: lantern-bot
                target_id: 61842907
                target_type: User
                permissions: {contents: read, metadata: read}
                events: [push]
                created_at: *now
                updated_at: *now
                single_file_name: null
                has_multiple_single_files: false
                single_file_paths: []
                suspended_by: null
                suspended_at: null
              repositories: [{id: 904417264, node_id: R_kgDONehL8A, name: notes, full_name: mira-example/notes, private: false}]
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
                url: https://api.github.com/repos/example-org/lantern/hooks/581204937
                test_url: https://api.github.com/repos/example-org/lantern/hooks/581204937/test
                ping_url: https://api.github.com/repos/example-org/lantern/hooks/581204937/pings
                deliveries_url: https://api.github.com/repos/example-org/lantern/hooks/581204937/deliveries
                last_response: {code: null, status: unused, message: null}
                created_at: *now
                updated_at: *now
              repository: *repository
              organization: *organization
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
