# Case 1 of M. van der Wind, SAT modelling for adjusting cyclic railway timetables (2022).
# A reconstruction, not an operator's timetable: the stations and series are real, and the
# positions are approximate. Times, track counts and freight paths are made up.
format: 1
name: '''s-Hertogenbosch–Nijmegen–Arnhem'
period: 60
resolution: 0.1
timezone: Europe/Amsterdam
points:
- {id: Ht, name: '''s-Hertogenbosch', lat: 51.69, lon: 5.293, turning: true}
- {id: Hto, name: '''s-Hertogenbosch Oost', lat: 51.7, lon: 5.318}
- {id: Rs, name: Rosmalen, lat: 51.715, lon: 5.369}
- {id: Ow, name: Oss West, lat: 51.758, lon: 5.506}
- {id: O, name: Oss, lat: 51.765, lon: 5.531, turning: true}
- {id: Rvs, name: Ravenstein, lat: 51.794, lon: 5.636, extra_stop: true}
- {id: Wc, name: Wijchen, lat: 51.812, lon: 5.73, turning: true}
- {id: Nmd, name: Nijmegen Dukenburg, lat: 51.824, lon: 5.795}
- {id: Nmgo, name: Nijmegen Goffert, lat: 51.827, lon: 5.823}
- {id: Nm, name: Nijmegen, lat: 51.843, lon: 5.853, turning: true}
- {id: Nml, name: Nijmegen Lent, lat: 51.863, lon: 5.859}
- {id: Est, name: Elst, lat: 51.917, lon: 5.855}
- {id: Ahz, name: Arnhem Zuid, lat: 51.955, lon: 5.852}
- {id: Ah, name: Arnhem Centraal, lat: 51.985, lon: 5.899, turning: true}
sections:
- between: [Ht, Hto]
  km: 2.4
- between: [Hto, Rs]
  km: 3.6
- between: [Rs, Ow]
  km: 11.0
- between: [Ow, O]
  km: 1.9
- between: [O, Rvs]
  km: 8.1
- between: [Rvs, Wc]
  km: 6.8
- between: [Wc, Nmd]
  km: 4.8
- between: [Nmd, Nmgo]
  km: 2.0
- between: [Nmgo, Nm]
  km: 2.7
- between: [Nm, Nml]
  km: 2.3
- between: [Nml, Est]
  km: 6.4
- between: [Est, Ahz]
  km: 4.3
- between: [Ahz, Ah]
  km: 5.6
services:
- id: A3600
  series: '3600'
  stock: '3600'
  route:
  - {at: Ht, dep: 26, open: true}
  - {at: Hto, pass: 27.9}
  - {at: Rs, pass: 29.6}
  - {at: Ow, pass: 34.9}
  - {at: O, arr: 36.3, dep: 38.5}
  - {at: Rvs, pass: 43.1}
  - {at: Wc, pass: 46.4}
  - {at: Nmd, pass: 48.7}
  - {at: Nmgo, pass: 49.7}
  - {at: Nm, arr: 51.5, dep: 53.5}
  - {at: Nml, pass: 55.3}
  - {at: Est, pass: 58.4}
  - {at: Ahz, pass: 60.5}
  - {at: Ah, arr: 63.7, open: true}
- id: B3600
  series: '3600'
  stock: '3600'
  route:
  - {at: Ah, dep: 15, open: true}
  - {at: Ahz, pass: 18.4}
  - {at: Est, pass: 20.5}
  - {at: Nml, pass: 23.6}
  - {at: Nm, arr: 25.2, dep: 27.5}
  - {at: Nmgo, pass: 29.5}
  - {at: Nmd, pass: 30.5}
  - {at: Wc, pass: 32.8}
  - {at: Rvs, pass: 36.1}
  - {at: O, arr: 40.5, dep: 42.5}
  - {at: Ow, pass: 44.1}
  - {at: Rs, pass: 49.4}
  - {at: Hto, pass: 51.1}
  - {at: Ht, arr: 52.8, open: true}
- id: C3600
  series: '3600'
  stock: '3600'
  route:
  - {at: Ht, dep: 56, open: true}
  - {at: Hto, pass: 57.9}
  - {at: Rs, pass: 59.6}
  - {at: Ow, pass: 64.9}
  - {at: O, arr: 66.3, dep: 68.5}
  - {at: Rvs, pass: 73.1}
  - {at: Wc, pass: 76.4}
  - {at: Nmd, pass: 78.7}
  - {at: Nmgo, pass: 79.7}
  - {at: Nm, arr: 81.5, dep: 83.5}
  - {at: Nml, pass: 85.3}
  - {at: Est, pass: 88.4}
  - {at: Ahz, pass: 90.5}
  - {at: Ah, arr: 93.7, open: true}
- id: D3600
  series: '3600'
  stock: '3600'
  route:
  - {at: Ah, dep: 45, open: true}
  - {at: Ahz, pass: 48.4}
  - {at: Est, pass: 50.5}
  - {at: Nml, pass: 53.6}
  - {at: Nm, arr: 55.2, dep: 57.5}
  - {at: Nmgo, pass: 59.5}
  - {at: Nmd, pass: 60.5}
  - {at: Wc, pass: 62.8}
  - {at: Rvs, pass: 66.1}
  - {at: O, arr: 70.5, dep: 72.5}
  - {at: Ow, pass: 74.1}
  - {at: Rs, pass: 79.4}
  - {at: Hto, pass: 81.1}
  - {at: Ht, arr: 82.8, open: true}
- id: A6600
  series: '6600'
  stock: '6600'
  route:
  - {at: Ht, dep: 1, open: true}
  - {at: Hto, arr: 3.5, dep: 4.5, min_dwell: 0.5}
  - {at: Rs, arr: 7.6, dep: 8.5, min_dwell: 0.5}
  - {at: Ow, arr: 15.4, dep: 16.5, min_dwell: 0.5}
  - {at: O, arr: 18.7, dep: 21}
  - {at: Rvs, arr: 26.4, dep: 27.5, min_dwell: 0.5}
  - {at: Wc, arr: 32.2, dep: 34.5}
  - {at: Nmd, arr: 38.2, dep: 39, min_dwell: 0.5}
  - {at: Nmgo, arr: 41.2, dep: 42, min_dwell: 0.5}
  - {at: Nm, arr: 44.6}
- id: B6600
  series: '6600'
  stock: '6600'
  route:
  - {at: Nm, dep: 3}
  - {at: Nmgo, arr: 5.6, dep: 6.5, min_dwell: 0.5}
  - {at: Nmd, arr: 8.7, dep: 9.5, min_dwell: 0.5}
  - {at: Wc, arr: 13.2, dep: 15.5}
  - {at: Rvs, arr: 20.2, dep: 21, min_dwell: 0.5}
  - {at: O, arr: 26.4, dep: 28.5}
  - {at: Ow, arr: 30.7, dep: 31.5, min_dwell: 0.5}
  - {at: Rs, arr: 38.4, dep: 39.5, min_dwell: 0.5}
  - {at: Hto, arr: 42.6, dep: 43.5, min_dwell: 0.5}
  - {at: Ht, arr: 46, open: true}
- id: C6600
  series: '6600'
  stock: '6600'
  route:
  - {at: Ht, dep: 31, open: true}
  - {at: Hto, arr: 33.5, dep: 34.5, min_dwell: 0.5}
  - {at: Rs, arr: 37.6, dep: 38.5, min_dwell: 0.5}
  - {at: Ow, arr: 45.4, dep: 46.5, min_dwell: 0.5}
  - {at: O, arr: 48.7, dep: 51}
  - {at: Rvs, arr: 56.4, dep: 57.5, min_dwell: 0.5}
  - {at: Wc, arr: 62.2, dep: 64.5}
  - {at: Nmd, arr: 68.2, dep: 69, min_dwell: 0.5}
  - {at: Nmgo, arr: 71.2, dep: 72, min_dwell: 0.5}
  - {at: Nm, arr: 74.6}
- id: D6600
  series: '6600'
  stock: '6600'
  route:
  - {at: Nm, dep: 33}
  - {at: Nmgo, arr: 35.6, dep: 36.5, min_dwell: 0.5}
  - {at: Nmd, arr: 38.7, dep: 39.5, min_dwell: 0.5}
  - {at: Wc, arr: 43.2, dep: 45.5}
  - {at: Rvs, arr: 50.2, dep: 51, min_dwell: 0.5}
  - {at: O, arr: 56.4, dep: 58.5}
  - {at: Ow, arr: 60.7, dep: 61.5, min_dwell: 0.5}
  - {at: Rs, arr: 68.4, dep: 69.5, min_dwell: 0.5}
  - {at: Hto, arr: 72.6, dep: 73.5, min_dwell: 0.5}
  - {at: Ht, arr: 76, open: true}
- id: A7600
  series: '7600'
  stock: '7600'
  route:
  - {at: Wc, dep: 21}
  - {at: Nmd, arr: 24.7, dep: 25.5, min_dwell: 0.5}
  - {at: Nmgo, arr: 27.7, dep: 28.5, min_dwell: 0.5}
  - {at: Nm, arr: 31.1, dep: 33.5}
  - {at: Nml, arr: 35.9, dep: 37, min_dwell: 0.5}
  - {at: Est, arr: 41.5, dep: 42.5, min_dwell: 0.5}
  - {at: Ahz, arr: 45.9, dep: 47, min_dwell: 0.5}
  - {at: Ah, arr: 51.1, open: true}
- id: B7600
  series: '7600'
  stock: '7600'
  route:
  - {at: Ah, dep: 20, open: true}
  - {at: Ahz, arr: 24.1, dep: 25, min_dwell: 0.5}
  - {at: Est, arr: 28.4, dep: 29.5, min_dwell: 0.5}
  - {at: Nml, arr: 34, dep: 35, min_dwell: 0.5}
  - {at: Nm, arr: 37.4, dep: 39.5}
  - {at: Nmgo, arr: 42.1, dep: 43, min_dwell: 0.5}
  - {at: Nmd, arr: 45.2, dep: 46, min_dwell: 0.5}
  - {at: Wc, arr: 49.7}
- id: C7600
  series: '7600'
  stock: '7600'
  route:
  - {at: Wc, dep: 51}
  - {at: Nmd, arr: 54.7, dep: 55.5, min_dwell: 0.5}
  - {at: Nmgo, arr: 57.7, dep: 58.5, min_dwell: 0.5}
  - {at: Nm, arr: 61.1, dep: 63.5}
  - {at: Nml, arr: 65.9, dep: 67, min_dwell: 0.5}
  - {at: Est, arr: 71.5, dep: 72.5, min_dwell: 0.5}
  - {at: Ahz, arr: 75.9, dep: 77, min_dwell: 0.5}
  - {at: Ah, arr: 81.1, open: true}
- id: D7600
  series: '7600'
  stock: '7600'
  route:
  - {at: Ah, dep: 50, open: true}
  - {at: Ahz, arr: 54.1, dep: 55, min_dwell: 0.5}
  - {at: Est, arr: 58.4, dep: 59.5, min_dwell: 0.5}
  - {at: Nml, arr: 64, dep: 65, min_dwell: 0.5}
  - {at: Nm, arr: 67.4, dep: 69.5}
  - {at: Nmgo, arr: 72.1, dep: 73, min_dwell: 0.5}
  - {at: Nmd, arr: 75.2, dep: 76, min_dwell: 0.5}
  - {at: Wc, arr: 79.7}
- id: GAa
  series: GA
  kind: freight
  route:
  - {at: Ht, dep: 51}
  - {at: Hto, pass: 52.5}
  - {at: Rs, pass: 54.8}
  - {at: Ow, pass: 61.7}
  - {at: O, pass: 62.9}
  - {at: Rvs, pass: 68}
  - {at: Wc, pass: 72.3}
  - {at: Nmd, pass: 75.3}
  - {at: Nmgo, pass: 76.6}
  - {at: Nm, pass: 78.3}
  - {at: Nml, pass: 79.8}
  - {at: Est, pass: 83.8}
  - {at: Ahz, pass: 86.5}
  - {at: Ah, arr: 90}
- id: GAb
  series: GA
  kind: freight
  route:
  - {at: Ah, dep: 40}
  - {at: Ahz, pass: 43.5}
  - {at: Est, pass: 46.2}
  - {at: Nml, pass: 50.2}
  - {at: Nm, pass: 51.7}
  - {at: Nmgo, pass: 53.4}
  - {at: Nmd, pass: 54.7}
  - {at: Wc, pass: 57.7}
  - {at: Rvs, pass: 62}
  - {at: O, pass: 67.1}
  - {at: Ow, pass: 68.3}
  - {at: Rs, pass: 75.2}
  - {at: Hto, pass: 77.5}
  - {at: Ht, arr: 79}
- id: A3000
  series: '3000'
  stock: '3000'
  route:
  - {at: Nm, dep: 29}
  - {at: Nml, pass: 30.9}
  - {at: Est, pass: 34.1}
  - {at: Ahz, pass: 36.2}
  - {at: Ah, arr: 39.5, open: true}
- id: B3000
  series: '3000'
  stock: '3000'
  route:
  - {at: Ah, dep: 3, open: true}
  - {at: Ahz, pass: 6.5}
  - {at: Est, pass: 8.6}
  - {at: Nml, pass: 11.8}
  - {at: Nm, arr: 13.5}
- id: C3000
  series: '3000'
  stock: '3000'
  route:
  - {at: Nm, dep: 59}
  - {at: Nml, pass: 60.9}
  - {at: Est, pass: 64.1}
  - {at: Ahz, pass: 66.2}
  - {at: Ah, arr: 69.5, open: true}
- id: D3000
  series: '3000'
  stock: '3000'
  route:
  - {at: Ah, dep: 33, open: true}
  - {at: Ahz, pass: 36.5}
  - {at: Est, pass: 38.6}
  - {at: Nml, pass: 41.8}
  - {at: Nm, arr: 43.5}
- id: A3100
  series: '3100'
  stock: '3100'
  route:
  - {at: Nm, dep: 14}
  - {at: Nml, pass: 15.9}
  - {at: Est, pass: 19.1}
  - {at: Ahz, pass: 21.2}
  - {at: Ah, arr: 24.5, open: true}
- id: B3100
  series: '3100'
  stock: '3100'
  route:
  - {at: Ah, dep: 7, open: true}
  - {at: Ahz, pass: 10.5}
  - {at: Est, pass: 12.6}
  - {at: Nml, pass: 15.8}
  - {at: Nm, arr: 17.5}
- id: C3100
  series: '3100'
  stock: '3100'
  route:
  - {at: Nm, dep: 44}
  - {at: Nml, pass: 45.9}
  - {at: Est, pass: 49.1}
  - {at: Ahz, pass: 51.2}
  - {at: Ah, arr: 54.5, open: true}
- id: D3100
  series: '3100'
  stock: '3100'
  route:
  - {at: Ah, dep: 37, open: true}
  - {at: Ahz, pass: 40.5}
  - {at: Est, pass: 42.6}
  - {at: Nml, pass: 45.8}
  - {at: Nm, arr: 47.5}
- id: GBa
  series: GB
  kind: freight
  route:
  - {at: Nm, dep: 49}
  - {at: Nml, pass: 50.5}
  - {at: Est, pass: 54.5}
  - {at: Ahz, pass: 57.2}
  - {at: Ah, arr: 60.7}
- id: GBb
  series: GB
  kind: freight
  route:
  - {at: Ah, dep: 10}
  - {at: Ahz, pass: 13.5}
  - {at: Est, pass: 16.2}
  - {at: Nml, pass: 20.2}
  - {at: Nm, arr: 21.7}
