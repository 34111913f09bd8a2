# A reconstruction of the thesis's case 1: one track between Oss and Wijchen.
# The freight trains from 's-Hertogenbosch take the Betuweroute, and rejoin the corridor at Elst.
works:
  - {between: [Oss, Wijchen], tracks: 1}
remove: [GAa, GAb]
add:
  - id: GAa-rerouted
    series: GA
    kind: freight
    route: [{at: Est, dep: 26}, {at: Ahz, pass: 28.7}, {at: Ah, arr: 32.2}]
  - id: GAb-rerouted
    series: GA
    kind: freight
    route: [{at: Ah, dep: 40}, {at: Ahz, pass: 43.5}, {at: Est, arr: 46.2}]
