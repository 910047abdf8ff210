# Builds the binary and the VSIX for each system, and attaches them to the release of a tag.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          - { runner: ubuntu-22.04, target: linux-x64, binary: fa }
          - { runner: ubuntu-22.04-arm, target: linux-arm64, binary: fa }
          - { runner: macos-15, target: darwin-arm64, binary: fa }
          - { runner: macos-15-intel, target: darwin-x64, binary: fa }
          - { runner: windows-2022, target: win32-x64, binary: fa.exe }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup update stable --no-self-update && rustup default stable
      - run: cargo build --release --locked
      - run: target/release/${{ matrix.binary }} check examples
      - run: npm ci && npm run package -- ../../target/release/${{ matrix.binary }} ${{ matrix.target }}
        working-directory: editors/vscode
      - run: |
          mkdir dist
          cp LICENSE target/release/
          tar -czf dist/fa-${{ matrix.target }}.tar.gz -C target/release ${{ matrix.binary }} LICENSE
          mv editors/vscode/fa.vsix dist/fa-${{ matrix.target }}.vsix
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist/

  publish:
    needs: build
    runs-on: ubuntu-22.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
