name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    container:
      # .ci/run needs Debian and root. This is the oldest Node that Rivulet supports.
      image: node:20-bookworm
      options: --init --shm-size=1g
    env:
      RIVULET_CACHE: /var/cache/rivulet
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Trust the checkout, which belongs to another user
        run: git config --global --add safe.directory '*'
      # Only the published files are kept, so each run still builds every model.
      - uses: actions/cache@v4
        with:
          path: /var/cache/rivulet/sources
          key: sources-${{ hashFiles('models/catalog/**') }}
          restore-keys: sources-
      - run: .ci/run
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results
          path: test-results
          if-no-files-found: ignore
