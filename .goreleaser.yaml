# goreleaser release --snapshot --clean   builds everything into dist/.
version: 2
project_name: exnash

before:
  hooks:
    - mkdir -p completions
    - sh -c 'for shell in bash zsh fish; do go run ./cmd/exnash completion $shell > completions/exnash.$shell; done'

builds:
  - main: ./cmd/exnash
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X github.com/exnash/exnash/internal/cli.version={{ .Version }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"

archives:
  - formats: [tar.gz]
    wrap_in_directory: true
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - LICENSE
      - README.md
      - completions/*
      - docs/*
      - examples/*.{nfg,csv,json,py}
      - schema/*.json

nfpms:
  - formats: [deb]
    maintainer: The exnash authors
    description: Every Nash equilibrium of a finite game, exact and proved complete
    license: MIT
    section: math
    contents:
      - {src: LICENSE, dst: /usr/share/doc/exnash/copyright}
      - {src: README.md, dst: /usr/share/doc/exnash/README.md}
      - {src: docs/*, dst: /usr/share/doc/exnash/docs/}
      - {src: "examples/*.{nfg,csv,json,py}", dst: /usr/share/doc/exnash/examples/}
      - {src: schema/*.json, dst: /usr/share/doc/exnash/schema/}
      - {src: completions/exnash.bash, dst: /usr/share/bash-completion/completions/exnash}
      - {src: completions/exnash.zsh, dst: /usr/share/zsh/vendor-completions/_exnash}
      - {src: completions/exnash.fish, dst: /usr/share/fish/vendor_completions.d/exnash.fish}

changelog:
  disable: true

# The project has no host to publish to.
release:
  disable: true
