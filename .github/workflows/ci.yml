name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # The LAMMPS style is built from Debian's packages.
    container: debian:12
    timeout-minutes: 60
    env:
      LANG: C.UTF-8
    steps:
      - uses: actions/checkout@v4
      # The cached LAMMPS is built for one kind of processor.
      - id: processor
        run: echo "flags=$(grep -m 1 ^flags /proc/cpuinfo | sha256sum | cut -c 1-16)" >>"$GITHUB_OUTPUT"
      - uses: actions/cache@v4
        with:
          path: ~/.cache/meshbasis
          key: lammps-${{ steps.processor.outputs.flags }}-${{ hashFiles('src/main/lammps/build-recent') }}
      - run: bash .ci/run

  docker:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/docker-smoke
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - name: The store and the queue on PostgreSQL in Testcontainers
        run: mvn -B test -Dtest=PostgresStoreAndQueueTest
