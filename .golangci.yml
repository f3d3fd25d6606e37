version: "2"

linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - forbidigo
    - funlen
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
    - usestdlibvars
  settings:
    funlen:
      lines: 60
      statements: 45
    gocognit:
      min-complexity: 22
    forbidigo:
      analyze-types: true
      forbid:
        - pattern: ^time\.(Now|Since|Until|Local|LoadLocation)$|^date\.Today.*$
          msg: the engine reads no clock and no time zone
        - pattern: ^fmt\.Print.*$
          msg: the engine does no I/O
        - pattern: ^float(32|64)$|\.(Inexact)?Float64$|NewFromFloat
          msg: no float touches money
    # Imports run one way. Each rule lists all that its packages may import of
    # this module; docs/contributing.md has the picture.
    depguard:
      rules:
        engine:
          files: ["**/calendar/*.go", "**/pricing/*.go", "**/trial/*.go", "**/schedule/*.go", "**/internal/check/*.go", "**/internal/civil/*.go", "**/internal/enum/*.go", "**/internal/exact/*.go", "**/internal/iso/*.go", "**/internal/tariff/*.go", "!$test"]
          list-mode: strict
          allow: [cmp$, encoding/binary$, errors$, fmt$, iter$, math, slices$, sort$, strconv$, strings$, sync$, time$, github.com/bojanz/currency$, github.com/rickb777/date$, github.com/shopspring/decimal$, github.com/billcycle/billcycle/]
        leaves:
          files: ["**/calendar/*.go", "**/pricing/*.go", "**/internal/check/*.go", "**/internal/civil/*.go", "**/internal/enum/*.go", "**/internal/iso/*.go", "**/internal/safe/*.go", "!$test"]
          list-mode: lax
          deny: &ours
            - pkg: github.com/billcycle/billcycle/
              desc: imports run one way
          allow:
            - github.com/billcycle/billcycle/internal/check$
            - github.com/billcycle/billcycle/internal/civil$
            - github.com/billcycle/billcycle/internal/enum$
        arithmetic:
          files: ["**/internal/exact/*.go", "**/internal/tariff/*.go", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/billcycle/billcycle/internal/check$
            - github.com/billcycle/billcycle/internal/exact$
            - github.com/billcycle/billcycle/pricing$
        trial:
          files: ["**/trial/*.go", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/billcycle/billcycle/calendar$
            - github.com/billcycle/billcycle/pricing$
        schedule:
          files: ["**/schedule/*.go", "!$test"]
          list-mode: lax
          deny: *ours
          allow:
            - github.com/billcycle/billcycle/calendar$
            - github.com/billcycle/billcycle/internal/check$
            - github.com/billcycle/billcycle/internal/enum$
            - github.com/billcycle/billcycle/internal/exact$
            - github.com/billcycle/billcycle/internal/iso$
            - github.com/billcycle/billcycle/internal/tariff$
            - github.com/billcycle/billcycle/pricing$
            - github.com/billcycle/billcycle/trial$
        readers:
          files: ["**/planfile/*.go", "**/planfile/**/*.go", "**/internal/input/*.go", "**/internal/jsontree/*.go", "!$test"]
          list-mode: lax
          deny:
            - pkg: github.com/billcycle/billcycle/internal/cli
            - pkg: github.com/billcycle/billcycle/internal/portfolio
            - pkg: github.com/billcycle/billcycle/internal/preview
            - pkg: github.com/billcycle/billcycle/internal/render
            - pkg: github.com/billcycle/billcycle/internal/web
  exclusions:
    warn-unused: false
    rules:
      - linters: [forbidigo]
        path-except: (^|/)(calendar|pricing|trial|schedule|internal/(exact|tariff))/
      - linters: [forbidigo]
        path: _test\.go$
      - linters: [funlen]
        path: _test\.go$

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
