# Which extractor is fastest on the made-up family? `ttapc generate --suite DIR` writes this file beside its formulas.
format: 1
name: MUS extractors on the made-up family
mode: mus
instances:
  - {formula: "*.cnf"}  # "*.gcnf" asks for MUSes of constraints, not of clauses
time_limit: 30
time: cpu               # so that jobs can run side by side
repeats: 1              # with 2 or more, the page says which differences are noise
grids:
  - {backend: glucose4, mus: chains}
  - {backend: [muser2, picomus]}
