version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, gocritic, intrange, misspell, nilerr, revive, unconvert, unparam]
  exclusions:
    presets: [std-error-handling]
    rules:
      # Only io.EOF itself ends an input. Wrapped, it is the cause of a failure.
      - linters: [errorlint]
        source: '[=!]= io\.EOF'
formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/tarsi-graphs/tarsi]
