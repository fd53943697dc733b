name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm # .ci/run installs Debian's browsers.
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      # The runner gives root a HOME that belongs to another user, and Firefox will not start so.
      - run: chown root:root "$HOME"
      - run: git config --global --add safe.directory "$PWD"
      - uses: actions/cache@v6
        with:
          path: ~/.cache/ocrcore/web/downloads
          key: downloads-${{ hashFiles('web/pins.py') }}
      - run: .ci/run
