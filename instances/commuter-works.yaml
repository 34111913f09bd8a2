# Made-up works for commuter.yaml: a closure after the morning peak, and one track until after the evening's.
works:
  - {between: [Cairn, Dunmore], tracks: 0, start: "10:00", end: "13:00"}
  - {between: [Brook, Dunmore], tracks: 1, start: "13:00", end: "19:00"}
