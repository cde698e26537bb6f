version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errname
    - errorlint
    - exhaustive
    - gocognit
    - gocritic
    - intrange
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    depguard:
      rules:
        sys:
          list-mode: lax
          files: ["${base-path}/internal/sys/**", "!$test"]
          allow:
            - github.com/seedcut/seedcut/internal/wording
            - github.com/seedcut/seedcut/internal/sys/
          deny:
            - {pkg: github.com/seedcut/seedcut/, desc: see docs/maintainers/architecture.md}
        wording:
          list-mode: lax
          files: ["${base-path}/internal/wording/**", "!$test"]
          deny:
            - {pkg: github.com/seedcut/seedcut/, desc: see docs/maintainers/architecture.md}
        store:
          list-mode: lax
          files: ["${base-path}/internal/store/**", "!$test"]
          allow:
            - github.com/seedcut/seedcut/internal/wording
            - github.com/seedcut/seedcut/internal/sys/
            - github.com/seedcut/seedcut/internal/store/
          deny:
            - {pkg: github.com/seedcut/seedcut/, desc: see docs/maintainers/architecture.md}
        kernel:
          list-mode: lax
          files: ["${base-path}/internal/kernel/**", "!$test"]
          allow:
            - github.com/seedcut/seedcut/internal/wording
            - github.com/seedcut/seedcut/internal/sys/
            - github.com/seedcut/seedcut/internal/store/
            - github.com/seedcut/seedcut/internal/kernel/
          deny:
            - {pkg: github.com/seedcut/seedcut/, desc: see docs/maintainers/architecture.md}
        core:
          list-mode: lax
          # Every public package but graphio, so that a new one is covered too.
          files: ["$all", "!${base-path}/graphio/**", "!${base-path}/internal/**", "!${base-path}/cmd/**", "!${base-path}/beam/**", "!$test"]
          deny:
            - {pkg: github.com/seedcut/seedcut/graphio, desc: see docs/maintainers/architecture.md}
            - {pkg: github.com/seedcut/seedcut/internal/read/, desc: see docs/maintainers/architecture.md}
            - {pkg: github.com/seedcut/seedcut/internal/write, desc: see docs/maintainers/architecture.md}
            - {pkg: github.com/seedcut/seedcut/internal/store/index, desc: see docs/maintainers/architecture.md}
        read:
          list-mode: lax
          files: ["${base-path}/internal/read/**", "!$test"]
          allow:
            - github.com/seedcut/seedcut/internal/
          deny:
            - {pkg: github.com/seedcut/seedcut/, desc: see docs/maintainers/architecture.md}
        front-ends:
          list-mode: lax
          files: ["$all", "!${base-path}/cmd/**", "!${base-path}/beam/**", "!${base-path}/internal/cli/**", "!$test"]
          deny:
            - {pkg: github.com/seedcut/seedcut/internal/cli/, desc: see docs/maintainers/architecture.md}
            - {pkg: github.com/seedcut/seedcut/internal/stdio, desc: see docs/maintainers/architecture.md}
            - {pkg: github.com/seedcut/seedcut/internal/web, desc: see docs/maintainers/architecture.md}
        app:
          list-mode: lax
          files: ["${base-path}/internal/app/**", "${base-path}/internal/present/**", "${base-path}/internal/experiment/**", "!$test"]
          deny:
            - {pkg: flag, desc: flags belong to a front end}
            - {pkg: github.com/urfave/cli, desc: flags belong to a front end}
            - {pkg: golang.org/x/term, desc: the terminal belongs to a front end}
            - {pkg: net/http, desc: sockets belong to a front end}
        below-app:
          list-mode: lax
          files: ["$all", "!${base-path}/beam/**", "!${base-path}/internal/app/**", "!${base-path}/internal/cli/**", "!${base-path}/internal/stdio/**", "!${base-path}/internal/web/**", "!$test"]
          deny:
            - {pkg: github.com/seedcut/seedcut/internal/app, desc: see docs/maintainers/architecture.md}
        startup:
          list-mode: lax
          files: ["$all", "!$test"]
          deny:
            - pkg: github.com/parquet-go/parquet-go$
              desc: it enlarges the binary and slows every start; use its format and encoding packages
    exhaustive:
      default-signifies-exhaustive: true
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - github.com/seedcut/seedcut
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
