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
        # Platforms have vsce's names.
        include:
          - { platform: linux-x64, runner: ubuntu-24.04, program: turtle12 }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, program: turtle12 }
          - { platform: darwin-x64, runner: macos-26-intel, program: turtle12 }
          - { platform: darwin-arm64, runner: macos-26, program: turtle12 }
          - { platform: win32-x64, runner: windows-2025, program: turtle12.exe }
    env:
      PLATFORM: ${{ matrix.platform }}
      PROGRAM: ${{ matrix.program }}
      RUSTUP_TOOLCHAIN: stable
      # So that Windows needs no Visual C++ runtime.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"

      - name: Install Rust
        run: rustup toolchain install stable --profile minimal --no-self-update

      - name: Build the wheel
        run: |
          python -m pip install maturin==1.16.0
          if [[ $PLATFORM == linux-* ]]; then
            # Zig links against glibc 2.17. Without it, the program would need a system as new as the runner.
            python -m pip install ziglang==0.17.1
            maturin build --release --locked --out dist --zig --compatibility manylinux2014
          else
            maturin build --release --locked --out dist
          fi

      - name: Try the wheel
        run: |
          python -m pip install --no-index dist/*.whl
          turtle12 check examples
          turtle12 query --data examples -e 'ASK { ?r rdf:reifies ?t }' | grep -x true

      - name: Try wildcards, which cmd leaves to the program
        if: runner.os == 'Windows'
        shell: cmd
        run: turtle12 check examples\*.ttl

      - name: Match the tag to the versions
        if: github.ref_type == 'tag'
        run: |
          test "$(turtle12 --version)" = "turtle12 ${GITHUB_REF_NAME#v}"
          test "$(node -p "require('./editors/vscode/package.json').version")" = "${GITHUB_REF_NAME#v}"

      # The archive and the extension get the very program that was tried.
      - name: Pack the binary
        run: |
          python -m zipfile --extract dist/*.whl target/wheel
          mkdir target/archive
          cp target/wheel/*.data/scripts/"$PROGRAM" LICENSE target/archive
          cp server/src/vocabulary/table/generated/VOCABULARIES.md target/archive
          cd target/archive
          chmod +x "$PROGRAM"
          if [[ $PLATFORM == win32-* ]]; then
            7z a "../../dist/turtle12-$PLATFORM.zip" "$PROGRAM" LICENSE VOCABULARIES.md
          else
            tar -czf "../../dist/turtle12-$PLATFORM.tar.gz" "$PROGRAM" LICENSE VOCABULARIES.md
          fi

      - name: Pack the extension
        working-directory: editors/vscode
        run: |
          npm ci
          npm run package -- --server "../../target/archive/$PROGRAM" --target "$PLATFORM" \
            --out "../../dist/turtle12-$PLATFORM.vsix"

      - uses: actions/upload-artifact@v7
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
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - name: Upload the files
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum turtle12-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes turtle12-* SHA256SUMS
