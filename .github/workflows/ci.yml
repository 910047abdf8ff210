# Runs all the tests and linters.
name: ci

on:
  push:
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-24.04
    # Debian, since Ubuntu has Chromium only as a snap.
    container: node:20-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: mamba-org/setup-micromamba@v2
      - name: Install Rust and Python's environments
        run: |
          apt-get update && apt-get install --yes python3-venv
          curl --proto '=https' --fail --silent https://sh.rustup.rs | sh -s -- -y --profile default
          echo "$HOME/.cargo/bin" >>"$GITHUB_PATH"
          git config --global --add safe.directory '*'
      - run: .ci/run
