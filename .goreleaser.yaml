version: 2
project_name: hookproof

before:
  hooks:
    - sh -c 'mkdir -p bin/completions && for kind in bash:bash zsh:zsh fish:fish powershell:ps1; do go run ./cmd/hookproof completion "${kind%:*}" >"bin/completions/hookproof.${kind#*:}" || exit; done'

builds:
  - main: ./cmd/hookproof
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath, -buildvcs=true] # --version prints the git tag, which Go must then record whatever GOFLAGS says.
    ldflags: [-s -w]
    mod_timestamp: "{{ .CommitTimestamp }}"

archives:
  - formats: [tar.gz]
    format_overrides:
      - {goos: windows, formats: [zip]}
    files:
      - LICENSE
      - README.md
      - docs/*
      - {src: bin/completions/*, dst: completions, strip_parent: true}

checksum:
  name_template: checksums.txt
