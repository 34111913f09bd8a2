# Made up: three of Utrecht Centraal's tracks are out of use. For netherlands-detailed.yaml.
works:
  - {at: Ut, tracks: 7}
