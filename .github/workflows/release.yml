# Builds the command and the Python package for each system, and keeps them as artifacts of the run. It publishes nothing.
# This file passes actionlint, but has never been run.
name: Binaries and wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    name: ${{ matrix.target }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # A binary needs a glibc as new as the one that it was linked with, hence the older Ubuntu.
          - { runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc }
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - name: Keep the symbolic links to the licences on Windows
        run: git config --global core.symlinks true
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.10"

      - name: Build and try the command
        run: |
          rustup update --no-self-update stable
          cargo +stable install --locked --path crates/cli --root "escalier-$TARGET"
          "escalier-$TARGET/bin/escalier" gb examples/twisted-cubic.ms
          cp README.md LICENSE-MIT LICENSE-APACHE "escalier-$TARGET"
          tar -czf "escalier-$TARGET.tar.gz" "escalier-$TARGET"

      # The wheel uses Python's stable ABI, so one serves every version from 3.10 on.
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          args: --locked --profile release --out dist
      - name: Try the wheel
        run: |
          python -m pip install --no-index --find-links dist escalier
          cd "$RUNNER_TEMP"
          python -c "import escalier as es; R, (x, y) = es.ring('x, y'); print(es.Ideal(x * y).primes())"

      - uses: actions/upload-artifact@v4
        with:
          name: escalier-${{ matrix.target }}
          path: |
            escalier-${{ matrix.target }}.tar.gz
            dist/*.whl
          if-no-files-found: error

  source:
    name: Source distribution
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: PyO3/maturin-action@v1
        with:
          command: sdist
          args: --out dist
      - uses: actions/upload-artifact@v4
        with:
          name: escalier-source
          path: dist/*.tar.gz
          if-no-files-found: error
