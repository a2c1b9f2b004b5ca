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
    # Debian packages Chromium itself, where Ubuntu has only a snap.
    container:
      image: node:20-bookworm
      options: --init
    timeout-minutes: 90
    steps:
      - run: apt-get update -qq && apt-get install -y -qq openjdk-17-jdk-headless maven unzip
      - uses: actions/checkout@v4
        with:
          # The compatibility checks build the last release from the history.
          fetch-depth: 0
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # PostgreSQL will not run as root, and a container does not allow the user namespace that gets round that.
      - run: apt-get install -y -qq chromium faketime fonts-dejavu-core && chown -R node .
      - run: runuser -u node -- .ci/run
