# Case 2 of M. van der Wind, SAT modelling for adjusting cyclic railway timetables (2022).
# A reconstruction, not an operator's timetable: the stations and series are real, and the
# positions are approximate. Times, track counts and freight paths are made up.
format: 1
name: Utrecht–Geldermalsen–'s-Hertogenbosch
period: 60
resolution: 0.1
timezone: Europe/Amsterdam
points:
- {id: Ut, name: Utrecht Centraal, lat: 52.089, lon: 5.11, turning: true}
- {id: Utvr, name: Utrecht Vaartsche Rijn, lat: 52.079, lon: 5.122}
- {id: Utln, name: Utrecht Lunetten, lat: 52.065, lon: 5.144}
- {id: Htn, name: Houten, lat: 52.034, lon: 5.168}
- {id: Htnc, name: Houten Castellum, lat: 52.017, lon: 5.179, turning: true}
- {id: Cl, name: Culemborg, lat: 51.947, lon: 5.227, extra_stop: true}
- {id: Gdm, name: Geldermalsen, lat: 51.882, lon: 5.271, turning: true}
- {id: Mta, name: Meteren junction, lat: 51.854, lon: 5.27}
- {id: Zbm, name: Zaltbommel, lat: 51.808, lon: 5.263, extra_stop: true}
- {id: Ht, name: '''s-Hertogenbosch', lat: 51.69, lon: 5.293, turning: true}
sections:
- between: [Ut, Utvr]
  tracks: 4
  km: 1.5
- between: [Utvr, Utln]
  tracks: 4
  km: 2.2
- between: [Utln, Htn]
  tracks: 4
  km: 3.9
- between: [Htn, Htnc]
  tracks: 4
  km: 2.0
- between: [Htnc, Cl]
  km: 8.5
- between: [Cl, Gdm]
  km: 7.9
- between: [Gdm, Mta]
  tracks: 4
  km: 3.2
- between: [Mta, Zbm]
  km: 5.4
- between: [Zbm, Ht]
  km: 13.6
services:
- id: A800
  series: '800'
  stock: '800'
  route:
  - {at: Ut, dep: 26, open: true}
  - {at: Utvr, pass: 27.4}
  - {at: Utln, pass: 28.4}
  - {at: Htn, pass: 30.2}
  - {at: Htnc, pass: 31.1}
  - {at: Cl, pass: 35}
  - {at: Gdm, pass: 38.6}
  - {at: Mta, pass: 40.1}
  - {at: Zbm, pass: 42.6}
  - {at: Ht, arr: 49.4, open: true}
- id: B800
  series: '800'
  stock: '800'
  route:
  - {at: Ht, dep: 12, open: true}
  - {at: Zbm, pass: 19}
  - {at: Mta, pass: 21.5}
  - {at: Gdm, pass: 23}
  - {at: Cl, pass: 26.6}
  - {at: Htnc, pass: 30.5}
  - {at: Htn, pass: 31.4}
  - {at: Utln, pass: 33.2}
  - {at: Utvr, pass: 34.2}
  - {at: Ut, arr: 35.4, open: true}
- id: C800
  series: '800'
  stock: '800'
  route:
  - {at: Ut, dep: 56, open: true}
  - {at: Utvr, pass: 57.4}
  - {at: Utln, pass: 58.4}
  - {at: Htn, pass: 60.2}
  - {at: Htnc, pass: 61.1}
  - {at: Cl, pass: 65}
  - {at: Gdm, pass: 68.6}
  - {at: Mta, pass: 70.1}
  - {at: Zbm, pass: 72.6}
  - {at: Ht, arr: 79.4, open: true}
- id: D800
  series: '800'
  stock: '800'
  route:
  - {at: Ht, dep: 42, open: true}
  - {at: Zbm, pass: 49}
  - {at: Mta, pass: 51.5}
  - {at: Gdm, pass: 53}
  - {at: Cl, pass: 56.6}
  - {at: Htnc, pass: 60.5}
  - {at: Htn, pass: 61.4}
  - {at: Utln, pass: 63.2}
  - {at: Utvr, pass: 64.2}
  - {at: Ut, arr: 65.4, open: true}
- id: A3500
  series: '3500'
  stock: '3500'
  route:
  - {at: Ut, dep: 11, open: true}
  - {at: Utvr, pass: 12.4}
  - {at: Utln, pass: 13.4}
  - {at: Htn, pass: 15.2}
  - {at: Htnc, pass: 16.1}
  - {at: Cl, pass: 20}
  - {at: Gdm, pass: 23.6}
  - {at: Mta, pass: 25.1}
  - {at: Zbm, pass: 27.6}
  - {at: Ht, arr: 34.4, open: true}
- id: B3500
  series: '3500'
  stock: '3500'
  route:
  - {at: Ht, dep: 15, open: true}
  - {at: Zbm, pass: 22}
  - {at: Mta, pass: 24.5}
  - {at: Gdm, pass: 26}
  - {at: Cl, pass: 29.6}
  - {at: Htnc, pass: 33.5}
  - {at: Htn, pass: 34.4}
  - {at: Utln, pass: 36.2}
  - {at: Utvr, pass: 37.2}
  - {at: Ut, arr: 38.4, open: true}
- id: C3500
  series: '3500'
  stock: '3500'
  route:
  - {at: Ut, dep: 41, open: true}
  - {at: Utvr, pass: 42.4}
  - {at: Utln, pass: 43.4}
  - {at: Htn, pass: 45.2}
  - {at: Htnc, pass: 46.1}
  - {at: Cl, pass: 50}
  - {at: Gdm, pass: 53.6}
  - {at: Mta, pass: 55.1}
  - {at: Zbm, pass: 57.6}
  - {at: Ht, arr: 64.4, open: true}
- id: D3500
  series: '3500'
  stock: '3500'
  route:
  - {at: Ht, dep: 45, open: true}
  - {at: Zbm, pass: 52}
  - {at: Mta, pass: 54.5}
  - {at: Gdm, pass: 56}
  - {at: Cl, pass: 59.6}
  - {at: Htnc, pass: 63.5}
  - {at: Htn, pass: 64.4}
  - {at: Utln, pass: 66.2}
  - {at: Utvr, pass: 67.2}
  - {at: Ut, arr: 68.4, open: true}
- id: A3900
  series: '3900'
  stock: '3900'
  route:
  - {at: Ut, dep: 1, open: true}
  - {at: Utvr, pass: 2.4}
  - {at: Utln, pass: 3.4}
  - {at: Htn, pass: 5.2}
  - {at: Htnc, pass: 6.1}
  - {at: Cl, pass: 10}
  - {at: Gdm, pass: 13.6}
  - {at: Mta, pass: 15.1}
  - {at: Zbm, pass: 17.6}
  - {at: Ht, arr: 24.4, open: true}
- id: B3900
  series: '3900'
  stock: '3900'
  route:
  - {at: Ht, dep: 5, open: true}
  - {at: Zbm, pass: 12}
  - {at: Mta, pass: 14.5}
  - {at: Gdm, pass: 16}
  - {at: Cl, pass: 19.6}
  - {at: Htnc, pass: 23.5}
  - {at: Htn, pass: 24.4}
  - {at: Utln, pass: 26.2}
  - {at: Utvr, pass: 27.2}
  - {at: Ut, arr: 28.4, open: true}
- id: C3900
  series: '3900'
  stock: '3900'
  route:
  - {at: Ut, dep: 31, open: true}
  - {at: Utvr, pass: 32.4}
  - {at: Utln, pass: 33.4}
  - {at: Htn, pass: 35.2}
  - {at: Htnc, pass: 36.1}
  - {at: Cl, pass: 40}
  - {at: Gdm, pass: 43.6}
  - {at: Mta, pass: 45.1}
  - {at: Zbm, pass: 47.6}
  - {at: Ht, arr: 54.4, open: true}
- id: D3900
  series: '3900'
  stock: '3900'
  route:
  - {at: Ht, dep: 35, open: true}
  - {at: Zbm, pass: 42}
  - {at: Mta, pass: 44.5}
  - {at: Gdm, pass: 46}
  - {at: Cl, pass: 49.6}
  - {at: Htnc, pass: 53.5}
  - {at: Htn, pass: 54.4}
  - {at: Utln, pass: 56.2}
  - {at: Utvr, pass: 57.2}
  - {at: Ut, arr: 58.4, open: true}
- id: A6900
  series: '6900'
  stock: '6900'
  route:
  - {at: Ut, dep: 25, open: true}
  - {at: Utvr, arr: 26.9, dep: 28, min_dwell: 0.5}
  - {at: Utln, arr: 30.3, dep: 31, min_dwell: 0.5}
  - {at: Htn, arr: 34.1, dep: 35, min_dwell: 0.5}
  - {at: Htnc, arr: 37.2, dep: 39.5}
  - {at: Cl, arr: 44.8, dep: 45.5, min_dwell: 0.5}
  - {at: Gdm, arr: 50.5}
- id: B6900
  series: '6900'
  stock: '6900'
  route:
  - {at: Gdm, dep: 3}
  - {at: Cl, arr: 8, dep: 9, min_dwell: 0.5}
  - {at: Htnc, arr: 14.3, dep: 16.5}
  - {at: Htn, arr: 18.7, dep: 19.5, min_dwell: 0.5}
  - {at: Utln, arr: 22.6, dep: 23.5, min_dwell: 0.5}
  - {at: Utvr, arr: 25.8, dep: 26.5, min_dwell: 0.5}
  - {at: Ut, arr: 28.4, open: true}
- id: C6900
  series: '6900'
  stock: '6900'
  route:
  - {at: Ut, dep: 55, open: true}
  - {at: Utvr, arr: 56.9, dep: 58, min_dwell: 0.5}
  - {at: Utln, arr: 60.3, dep: 61, min_dwell: 0.5}
  - {at: Htn, arr: 64.1, dep: 65, min_dwell: 0.5}
  - {at: Htnc, arr: 67.2, dep: 69.5}
  - {at: Cl, arr: 74.8, dep: 75.5, min_dwell: 0.5}
  - {at: Gdm, arr: 80.5}
- id: D6900
  series: '6900'
  stock: '6900'
  route:
  - {at: Gdm, dep: 33}
  - {at: Cl, arr: 38, dep: 39, min_dwell: 0.5}
  - {at: Htnc, arr: 44.3, dep: 46.5}
  - {at: Htn, arr: 48.7, dep: 49.5, min_dwell: 0.5}
  - {at: Utln, arr: 52.6, dep: 53.5, min_dwell: 0.5}
  - {at: Utvr, arr: 55.8, dep: 56.5, min_dwell: 0.5}
  - {at: Ut, arr: 58.4, open: true}
- id: A8800
  series: '8800'
  stock: '8800'
  route:
  - {at: Ut, dep: 5, open: true}
  - {at: Utvr, arr: 6.9, dep: 8, min_dwell: 0.5}
  - {at: Utln, arr: 10.2, dep: 11, min_dwell: 0.5}
  - {at: Htn, arr: 14, dep: 15, min_dwell: 0.5}
  - {at: Htnc, arr: 17.1, dep: 19.5}
  - {at: Cl, arr: 24.6, dep: 25.5, min_dwell: 0.5}
  - {at: Gdm, arr: 30.3, dep: 32.5}
  - {at: Mta, pass: 34.7}
  - {at: Zbm, arr: 37.7, dep: 38.5, min_dwell: 0.5}
  - {at: Ht, arr: 46}
- id: B8800
  series: '8800'
  stock: '8800'
  route:
  - {at: Ht, dep: 23}
  - {at: Zbm, arr: 30.5, dep: 31.5, min_dwell: 0.5}
  - {at: Mta, pass: 34.7}
  - {at: Gdm, arr: 36.7, dep: 39}
  - {at: Cl, arr: 43.8, dep: 44.5, min_dwell: 0.5}
  - {at: Htnc, arr: 49.6, dep: 52}
  - {at: Htn, arr: 54.1, dep: 55, min_dwell: 0.5}
  - {at: Utln, arr: 58, dep: 59, min_dwell: 0.5}
  - {at: Utvr, arr: 61.2, dep: 62, min_dwell: 0.5}
  - {at: Ut, arr: 63.9, open: true}
- id: C8800
  series: '8800'
  stock: '8800'
  route:
  - {at: Ut, dep: 35, open: true}
  - {at: Utvr, arr: 36.9, dep: 38, min_dwell: 0.5}
  - {at: Utln, arr: 40.2, dep: 41, min_dwell: 0.5}
  - {at: Htn, arr: 44, dep: 45, min_dwell: 0.5}
  - {at: Htnc, arr: 47.1, dep: 49.5}
  - {at: Cl, arr: 54.6, dep: 55.5, min_dwell: 0.5}
  - {at: Gdm, arr: 60.3, dep: 62.5}
  - {at: Mta, pass: 64.7}
  - {at: Zbm, arr: 67.7, dep: 68.5, min_dwell: 0.5}
  - {at: Ht, arr: 76}
- id: D8800
  series: '8800'
  stock: '8800'
  route:
  - {at: Ht, dep: 53}
  - {at: Zbm, arr: 60.5, dep: 61.5, min_dwell: 0.5}
  - {at: Mta, pass: 64.7}
  - {at: Gdm, arr: 66.7, dep: 69}
  - {at: Cl, arr: 73.8, dep: 74.5, min_dwell: 0.5}
  - {at: Htnc, arr: 79.6, dep: 82}
  - {at: Htn, arr: 84.1, dep: 85, min_dwell: 0.5}
  - {at: Utln, arr: 88, dep: 89, min_dwell: 0.5}
  - {at: Utvr, arr: 91.2, dep: 92, min_dwell: 0.5}
  - {at: Ut, arr: 93.9, open: true}
- id: GEa
  series: GE
  kind: freight
  route:
  - {at: Ut, dep: 18}
  - {at: Utvr, pass: 19}
  - {at: Utln, pass: 20.5}
  - {at: Htn, pass: 23.1}
  - {at: Htnc, pass: 24.4}
  - {at: Cl, pass: 30.1}
  - {at: Gdm, pass: 35.4}
  - {at: Mta, arr: 37.5}
- id: GEb
  series: GE
  kind: freight
  route:
  - {at: Mta, dep: 27}
  - {at: Gdm, pass: 29.1}
  - {at: Cl, pass: 34.4}
  - {at: Htnc, pass: 40.1}
  - {at: Htn, pass: 41.4}
  - {at: Utln, pass: 44}
  - {at: Utvr, pass: 45.5}
  - {at: Ut, arr: 46.5}
