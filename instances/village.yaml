# A made-up line. On single track there is no room for the stopping train, the only one that calls at Fernby.
# Leaving the village without trains has a price, so the intercity stops there instead.
format: 1
name: Village line
resolution: 0.5
rules: {max_deviation: 3}
costs:
  passenger: {cancel: 0, cancel_per_minute: 10, cut_off: 300}
points:
  - {id: W, name: Westham, lat: 53.00, lon: 6.00, turning: true, tracks: 3}
  - {id: F, name: Fernby, lat: 53.05, lon: 6.25, extra_stop: true, tracks: 2}
  - {id: N, name: Norwick, lat: 53.14, lon: 6.47, turning: true, tracks: 3}
sections:
  - {between: [W, F], km: 18}
  - {between: [F, N], km: 18}
services:
  - id: IC1
    series: Intercity
    stock: intercity
    costs: {cancel_per_minute: 30}
    route: [{at: W, dep: 0}, {at: F, pass: 9}, {at: N, arr: 18}]
  - id: IC2
    series: Intercity
    stock: intercity
    costs: {cancel_per_minute: 30}
    route: [{at: N, dep: 30}, {at: F, pass: 39}, {at: W, arr: 48}]
  - id: R1
    series: Stopping
    stock: local
    route: [{at: W, dep: 15}, {at: F, arr: 26, dep: 27}, {at: N, arr: 38}]
  - id: R2
    series: Stopping
    stock: local
    route: [{at: N, dep: 45}, {at: F, arr: 56, dep: 57}, {at: W, arr: 68}]
works:
  - {between: [W, N], tracks: 1}
