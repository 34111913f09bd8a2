# A made-up line with five stations, an express and two stopping trains each way.
# Times are minutes past the hour; 62 is 2 minutes past the next.
format: 1
name: Toy line
period: 60
resolution: 0.5
rules: {max_deviation: 2}
points:
  - {id: A, name: Aldmoor, lat: 52.00, lon: 5.00, turning: true}
  - {id: B, name: Brook, lat: 52.04, lon: 5.09, turning: true}
  - {id: C, name: Cairn, lat: 52.05, lon: 5.19, extra_stop: true}
  - {id: D, name: Dale, lat: 52.09, lon: 5.26, turning: true}
  - {id: E, name: Eastport, lat: 52.10, lon: 5.38, turning: true}
sections:
  - {between: [A, B], km: 8}
  - {between: [B, C], km: 7}
  - {between: [C, D], km: 6}
  - {between: [D, E], km: 8}
services:
  - id: X1
    series: Express
    stock: intercity
    costs: {cancel: 300}
    route: [{at: A, dep: 0}, {at: B, pass: 4}, {at: C, pass: 7.5}, {at: D, pass: 10.5}, {at: E, arr: 15}]
  - id: X2
    series: Express
    stock: intercity
    costs: {cancel: 300}
    route: [{at: E, dep: 37}, {at: D, pass: 41.5}, {at: C, pass: 44.5}, {at: B, pass: 48}, {at: A, arr: 52.5}]
  - id: S1
    series: Stopping
    stock: local
    route: [{at: A, dep: 10}, {at: B, arr: 16, dep: 18}, {at: C, arr: 23, dep: 24}, {at: D, arr: 28, dep: 30}, {at: E, arr: 36}]
  - id: S2
    series: Stopping
    stock: local
    route: [{at: E, dep: 19}, {at: D, arr: 25, dep: 27}, {at: C, arr: 31, dep: 32}, {at: B, arr: 37, dep: 39}, {at: A, arr: 45}]
  - id: S3
    series: Stopping
    stock: local
    route: [{at: A, dep: 40}, {at: B, arr: 46, dep: 48}, {at: C, arr: 53, dep: 54}, {at: D, arr: 58, dep: 60}, {at: E, arr: 66}]
  - id: S4
    series: Stopping
    stock: local
    route: [{at: E, dep: 51}, {at: D, arr: 57, dep: 59}, {at: C, arr: 63, dep: 64}, {at: B, arr: 69, dep: 71}, {at: A, arr: 77}]
works:
  - {between: [B, D], tracks: 1}
