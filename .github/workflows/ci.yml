name: ci

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: constraints.txt
      - run: .ci/run

  systems:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {os: windows-latest, python: "3.11", scripts: scripts\, suffix: .cmd}
          - {os: macos-latest, python: "3.13", scripts: scripts/, suffix: ""}
          - {os: ubuntu-latest, python: "3.13", scripts: scripts/, suffix: ""}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      PYTHON: python
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: ${{ matrix.scripts }}run${{ matrix.suffix }}
      - run: ${{ matrix.scripts }}test${{ matrix.suffix }} tests/python/models tests/python/commands
