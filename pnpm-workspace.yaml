packages:
  - packages/*
  - internal/*
  - apps/*

# `pnpm start` and `pnpm test` install first when they must, so a fresh clone needs no other step.
verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - better-sqlite3
  - esbuild

ignoredBuiltDependencies:
  - "@scarf/scarf"
