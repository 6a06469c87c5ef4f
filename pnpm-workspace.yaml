packages:
  - packages/*
  - apps/*
  - examples
  - tooling/*

# esbuild's binary comes in an optional dependency, so its install script has nothing to do.
ignoredBuiltDependencies:
  - esbuild
