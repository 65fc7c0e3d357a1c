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
      rules:
        imports-point-one-way:
          files: ["**/specs/*.go", "**/simulators/**", "!$test"]
          deny:
            - {pkg: github.com/hookproof/hookproof/steps, desc: steps import simulators}
            - {pkg: github.com/hookproof/hookproof/internal/session, desc: a session imports simulators}
    errcheck:
      exclude-functions:
        # A terminal or a client that has gone cannot be told so.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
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
