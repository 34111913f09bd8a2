# A reconstruction of the thesis's case 2: two of four tracks to Houten Castellum, and none on to Geldermalsen.
# The freight trains go by Arnhem, off this corridor.
works:
  - {between: [Houten, Houten Castellum], tracks: 2}
  - {between: [Houten Castellum, Geldermalsen], tracks: 0}
remove: [GEa, GEb]
