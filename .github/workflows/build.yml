# Builds and tests on each system. For a tag, it also makes the packages and drafts a release.
name: Build
on: [push, pull_request]
permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: ./dev test

  macos:
    runs-on: macos-15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: brew install libuv cjson cmocka
      - run: cmake -S . -B build -DLOGIC_LS_TESTS=ON
      - run: cmake --build build -j 3
      - run: ctest --test-dir build -j 3 --output-on-failure
      - run: npm ci --ignore-scripts --prefix tests
      - run: node --test tests/platforms/*.test.mjs

  windows:
    runs-on: windows-2022
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: vcpkg install libuv cjson --triplet x64-mingw-static --host-triplet x64-mingw-static
      - run: >-
          cmake -S . -B build -G Ninja -DCMAKE_C_COMPILER=gcc -DCMAKE_BUILD_TYPE=Release
          -DLOGIC_LS_STATIC=ON
          --toolchain "$VCPKG_INSTALLATION_ROOT/scripts/buildsystems/vcpkg.cmake"
          -DVCPKG_TARGET_TRIPLET=x64-mingw-static
      - run: cmake --build build
      - run: npm ci --ignore-scripts --prefix tests
      - run: node --test tests/platforms/*.test.mjs
        env: { LOGIC_LS: build/logic-ls.exe }

  packages:
    if: github.ref_type == 'tag'
    needs: [linux, macos, windows]
    runs-on: ubuntu-24.04
    container: node:20-bookworm # Debian 12, whose sources and compilers the packages are made from.
    steps:
      - uses: actions/checkout@v4
      - name: Check that the tag names this version
        run: test "$GITHUB_REF_NAME" = "v$(./dev version)"
      - uses: mlugg/setup-zig@v2
        with: { version: 0.15.2 }
      - run: ./dev package --all
      - uses: actions/upload-artifact@v4
        with: { name: packages, path: build/dist/all, if-no-files-found: error }

  release:
    needs: packages
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { name: packages }
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*
        env: { GH_TOKEN: "${{ github.token }}" }
