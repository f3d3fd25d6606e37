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
    # Imports run one way, and each layer has one rule: all that it may import.
    depguard:
      rules:
        core:
          files: ["**/internal/core/**", "!$test"]
          list-mode: strict
          allow: [cmp$, encoding/binary$, errors$, fmt$, iter$, math, slices$, sort$, strconv$, strings$, time$, github.com/rickb777/date$, github.com/shopspring/decimal$, github.com/billcycle/billcycle/internal/core/]
        engine:
          files: ["**/calendar/*.go", "**/pricing/*.go", "**/trial/*.go", "**/schedule/*.go", "**/invoice/*.go", "**/audit/*.go", "**/view/*.go", "**/revenue/*.go", "!$test"]
          list-mode: strict
          allow:
            [cmp$, errors$, fmt$, iter$, maps$, math, slices$, sort$, strconv$, strings$, sync$, sync/atomic$, time$, unicode,
            github.com/bojanz/currency$, github.com/rickb777/date$, github.com/shopspring/decimal$,
            github.com/billcycle/billcycle/calendar$, github.com/billcycle/billcycle/internal/core/,
            github.com/billcycle/billcycle/invoice$, github.com/billcycle/billcycle/pricing$,
            github.com/billcycle/billcycle/schedule$, github.com/billcycle/billcycle/trial$]
        text:
          files: ["**/internal/text/**", "!$test"]
          deny:
            - pkg: github.com/billcycle/billcycle/planfile
            - pkg: github.com/billcycle/billcycle/portfolio
            - &portfolio {pkg: github.com/billcycle/billcycle/internal/portfolio/}
            - &app {pkg: github.com/billcycle/billcycle/internal/app/}
            - &excelize {pkg: github.com/xuri/excelize}
            - &testkit {pkg: github.com/billcycle/billcycle/internal/testkit/}
        planfile:
          files: ["**/planfile/**", "!$test"]
          deny: [{pkg: github.com/billcycle/billcycle/portfolio}, *portfolio, *app, *excelize, *testkit]
        portfolio:
          files: ["**/portfolio/**", "!$test"]
          deny: [*app, *excelize, *testkit]
        app:
          files: ["**/internal/app/**", "**/cmd/**", "!$test"]
          deny: [*testkit]
  exclusions:
    warn-unused: false
    rules:
      - linters: [forbidigo]
        path-except: (^|/)(calendar|pricing|trial|schedule|invoice|audit|view|revenue|internal/core)/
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
