# The grid of the thesis's tables 1 and 4, on the two reconstructed corridors, with the optimum beside it.
# Its "no limit" on the deviation is half the period.
format: 1
name: The thesis's feedback loop on both cases
mode: run
instances:
  - {instance: oss-wijchen.yaml, works: [oss-wijchen-works.yaml]}
  - {instance: culemborg.yaml, works: [culemborg-works.yaml]}
time_limit: 60
grids:
  - {strategy: feedback, max_deviation: [2.5, 5, 10, 20, 30], cancel: one}
  - {strategy: feedback, max_deviation: [5, 10, 20], cancel: pair}
  - {strategy: feedback, max_deviation: 10, cancel: series}
  - {strategy: optimal, max_deviation: [2.5, 5, 10, 20, 30]}
