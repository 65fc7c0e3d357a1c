version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocognit
    - gocritic
    - misspell
    - modernize
    - nolintlint
    - revive
    - rowserrcheck
    - sqlclosecheck
    - testifylint
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
  settings:
    depguard:
      # Imports point down the table in docs/architecture.md. A rule names some rooms, and is for all that lie below them.
      rules:
        below-serve:
          files: ["**/internal/{runner,send,checks,money,outage,cause,play,session,rig,process,effect,forge,diagnosis,traffic,finding,report,account,story}/**", "**/{specs,simulators}/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/internal/serve, desc: it lies above}
            - {pkg: github.com/hookproof/hookproof/internal/explore, desc: it lies above}
        below-runner:
          files: ["**/internal/{checks,money,outage,cause,play,session,rig,process,effect,forge,diagnosis,traffic,finding,report,account,story}/**", "**/{specs,simulators}/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/internal/runner, desc: it lies above}
            - {pkg: github.com/hookproof/hookproof/internal/load, desc: it lies above}
            - {pkg: github.com/hookproof/hookproof/internal/send, desc: it lies above}
            - {pkg: github.com/hookproof/hookproof/steps, desc: it lies above}
        below-checks:
          files: ["**/internal/{cause,play,session,rig,process,effect,forge,diagnosis,traffic,finding,report,account,story}/**", "**/{specs,simulators}/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/internal/checks, desc: it lies above}
            - {pkg: github.com/hookproof/hookproof/internal/money, desc: it lies above}
            - {pkg: github.com/hookproof/hookproof/internal/outage, desc: it lies above}
        below-cause:
          files: ["**/internal/{session,rig,process,effect,forge,diagnosis,traffic,finding,report,account,story}/**", "**/{specs,simulators}/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/internal/cause, desc: it lies above}
            - {pkg: github.com/hookproof/hookproof/internal/play, desc: it lies above}
        below-session:
          files: ["**/internal/{rig,process,effect,forge,diagnosis,traffic,finding,report,account,story}/**", "**/{specs,simulators}/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/internal/session, desc: it lies above}
        below-rig:
          files: ["**/internal/{effect,forge,diagnosis,traffic,finding,report,account,story}/**", "**/{specs,simulators}/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/internal/rig, desc: it lies above}
            - {pkg: github.com/hookproof/hookproof/internal/process, desc: it lies above}
        below-effect:
          files: ["**/internal/{forge,diagnosis,traffic,finding,report,account,story}/**", "**/{specs,simulators}/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/internal/effect, desc: it lies above}
        below-forge:
          files: ["**/internal/{traffic,finding,report,account,story}/**", "**/{specs,simulators}/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/internal/forge, desc: it lies above}
            - {pkg: github.com/hookproof/hookproof/internal/diagnosis, desc: it lies above}
        below-traffic:
          files: ["**/internal/{finding,report,account,story}/**", "**/{specs,simulators}/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/internal/traffic, desc: it lies above}
        below-finding:
          files: ["**/internal/{account,story}/**", "**/{specs,simulators}/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/internal/finding, desc: it lies above}
    errcheck:
      exclude-functions:
        # A terminal or a client that has gone cannot be told so.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        # It returns its receiver, so that calls can be chained.
        - (*github.com/hookproof/hookproof/internal/finding.Finding).Because
    gocritic:
      # A longer slice is kept under another name where the append may have to be undone.
      disabled-checks: [appendAssign]
    nolintlint:
      require-explanation: true
      require-specific: true
    staticcheck:
      # Errors are sentences for users, and may start with a provider's name or end with a question.
      checks: [all, -ST1005]
    revive:
      enable-default-rules: true
      rules:
        - {name: error-strings, disabled: true}
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/hookproof/hookproof]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
