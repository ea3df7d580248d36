# A tag such as v0.1.0 makes a draft release. Run by hand, this only builds.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions: {}

defaults:
  run:
    shell: bash

jobs:
  build:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    permissions:
      contents: read
    strategy:
      fail-fast: false
      matrix:
        # Platforms have vsce's names. A Linux binary needs at least the glibc of its runner.
        include:
          - { platform: linux-x64, runner: ubuntu-22.04, program: turtle12 }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm, program: turtle12 }
          - { platform: darwin-x64, runner: macos-15-intel, program: turtle12 }
          - { platform: darwin-arm64, runner: macos-15, program: turtle12 }
          - { platform: win32-x64, runner: windows-2025, program: turtle12.exe }
    env:
      PLATFORM: ${{ matrix.platform }}
      PROGRAM: ${{ matrix.program }}
      # So that Windows needs no Visual C++ runtime.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          package-manager-cache: false

      - name: Build the binary
        run: |
          rustup toolchain install stable --profile minimal --no-self-update
          cargo +stable build --release --locked --package turtle12

      - name: Try the binary
        run: |
          "target/release/$PROGRAM" check examples
          "target/release/$PROGRAM" query --data examples -e 'ASK { ?r rdf:reifies ?t }' | grep -x true

      - name: Match the tag to the versions
        if: github.ref_type == 'tag'
        run: |
          test "$("target/release/$PROGRAM" --version)" = "turtle12 ${GITHUB_REF_NAME#v}"
          test "$(node -p "require('./editors/vscode/package.json').version")" = "${GITHUB_REF_NAME#v}"

      - name: Pack the binary
        run: |
          mkdir dist
          cp LICENSE target/release
          cd target/release
          if [[ $PLATFORM == win32-* ]]; then
            7z a "../../dist/turtle12-$PLATFORM.zip" "$PROGRAM" LICENSE
          else
            tar -czf "../../dist/turtle12-$PLATFORM.tar.gz" "$PROGRAM" LICENSE
          fi

      - name: Pack the extension
        working-directory: editors/vscode
        run: |
          npm ci
          npm run package -- --server "../../target/release/$PROGRAM" --target "$PLATFORM" \
            --out "../../dist/turtle12-$PLATFORM.vsix"

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: dist
          if-no-files-found: error

  release:
    name: Draft the release
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write # To make the release.
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true
      - name: Upload the files
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum turtle12-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes turtle12-* SHA256SUMS
