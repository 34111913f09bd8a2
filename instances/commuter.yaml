# A made-up day: a local train each hour, and expresses in the peaks. `open` marks a set that comes from a depot, or goes to one.
format: 1
name: Commuter line
day: true
resolution: 1
rules: {max_turn: 50}
costs: {passenger: {cancel: 0, cancel_per_minute: 10, cut_off: 300}}
points:
  - {id: A, name: Aldmoor, turning: true}
  - {id: B, name: Brook, turning: true}
  - {id: C, name: Cairn, turning: true}
  - {id: D, name: Dunmore, turning: true}
  - {id: E, name: Eastwick, turning: true}
sections:
  - {between: [A, B], km: 9}
  - {between: [B, C], km: 8}
  - {between: [C, D], km: 10}
  - {between: [D, E], km: 8}
services:
  - {id: "112", series: Local, stock: local, route: [{at: A, dep: "06:05", open: true}, {at: B, arr: "06:12", dep: "06:13"}, {at: C, arr: "06:19", dep: "06:20"}, {at: D, arr: "06:28", dep: "06:29"}, {at: E, arr: "06:35"}]}
  - {id: "113", series: Local, stock: local, route: [{at: E, dep: "06:48"}, {at: D, arr: "06:54", dep: "06:55"}, {at: C, arr: "07:03", dep: "07:04"}, {at: B, arr: "07:10", dep: "07:11"}, {at: A, arr: "07:18"}]}
  - {id: "114", series: Local, stock: local, route: [{at: A, dep: "07:05", open: true}, {at: B, arr: "07:12", dep: "07:13"}, {at: C, arr: "07:19", dep: "07:20"}, {at: D, arr: "07:28", dep: "07:29"}, {at: E, arr: "07:35"}]}
  - {id: "115", series: Local, stock: local, route: [{at: E, dep: "07:48"}, {at: D, arr: "07:54", dep: "07:55"}, {at: C, arr: "08:03", dep: "08:04"}, {at: B, arr: "08:10", dep: "08:11"}, {at: A, arr: "08:18"}]}
  - {id: "116", series: Local, stock: local, route: [{at: A, dep: "08:05"}, {at: B, arr: "08:12", dep: "08:13"}, {at: C, arr: "08:19", dep: "08:20"}, {at: D, arr: "08:28", dep: "08:29"}, {at: E, arr: "08:35"}]}
  - {id: "117", series: Local, stock: local, route: [{at: E, dep: "08:48"}, {at: D, arr: "08:54", dep: "08:55"}, {at: C, arr: "09:03", dep: "09:04"}, {at: B, arr: "09:10", dep: "09:11"}, {at: A, arr: "09:18"}]}
  - {id: "118", series: Local, stock: local, route: [{at: A, dep: "09:05"}, {at: B, arr: "09:12", dep: "09:13"}, {at: C, arr: "09:19", dep: "09:20"}, {at: D, arr: "09:28", dep: "09:29"}, {at: E, arr: "09:35"}]}
  - {id: "119", series: Local, stock: local, route: [{at: E, dep: "09:48"}, {at: D, arr: "09:54", dep: "09:55"}, {at: C, arr: "10:03", dep: "10:04"}, {at: B, arr: "10:10", dep: "10:11"}, {at: A, arr: "10:18"}]}
  - {id: "120", series: Local, stock: local, route: [{at: A, dep: "10:05"}, {at: B, arr: "10:12", dep: "10:13"}, {at: C, arr: "10:19", dep: "10:20"}, {at: D, arr: "10:28", dep: "10:29"}, {at: E, arr: "10:35"}]}
  - {id: "121", series: Local, stock: local, route: [{at: E, dep: "10:48"}, {at: D, arr: "10:54", dep: "10:55"}, {at: C, arr: "11:03", dep: "11:04"}, {at: B, arr: "11:10", dep: "11:11"}, {at: A, arr: "11:18"}]}
  - {id: "122", series: Local, stock: local, route: [{at: A, dep: "11:05"}, {at: B, arr: "11:12", dep: "11:13"}, {at: C, arr: "11:19", dep: "11:20"}, {at: D, arr: "11:28", dep: "11:29"}, {at: E, arr: "11:35"}]}
  - {id: "123", series: Local, stock: local, route: [{at: E, dep: "11:48"}, {at: D, arr: "11:54", dep: "11:55"}, {at: C, arr: "12:03", dep: "12:04"}, {at: B, arr: "12:10", dep: "12:11"}, {at: A, arr: "12:18"}]}
  - {id: "124", series: Local, stock: local, route: [{at: A, dep: "12:05"}, {at: B, arr: "12:12", dep: "12:13"}, {at: C, arr: "12:19", dep: "12:20"}, {at: D, arr: "12:28", dep: "12:29"}, {at: E, arr: "12:35"}]}
  - {id: "125", series: Local, stock: local, route: [{at: E, dep: "12:48"}, {at: D, arr: "12:54", dep: "12:55"}, {at: C, arr: "13:03", dep: "13:04"}, {at: B, arr: "13:10", dep: "13:11"}, {at: A, arr: "13:18"}]}
  - {id: "126", series: Local, stock: local, route: [{at: A, dep: "13:05"}, {at: B, arr: "13:12", dep: "13:13"}, {at: C, arr: "13:19", dep: "13:20"}, {at: D, arr: "13:28", dep: "13:29"}, {at: E, arr: "13:35"}]}
  - {id: "127", series: Local, stock: local, route: [{at: E, dep: "13:48"}, {at: D, arr: "13:54", dep: "13:55"}, {at: C, arr: "14:03", dep: "14:04"}, {at: B, arr: "14:10", dep: "14:11"}, {at: A, arr: "14:18"}]}
  - {id: "128", series: Local, stock: local, route: [{at: A, dep: "14:05"}, {at: B, arr: "14:12", dep: "14:13"}, {at: C, arr: "14:19", dep: "14:20"}, {at: D, arr: "14:28", dep: "14:29"}, {at: E, arr: "14:35"}]}
  - {id: "129", series: Local, stock: local, route: [{at: E, dep: "14:48"}, {at: D, arr: "14:54", dep: "14:55"}, {at: C, arr: "15:03", dep: "15:04"}, {at: B, arr: "15:10", dep: "15:11"}, {at: A, arr: "15:18"}]}
  - {id: "130", series: Local, stock: local, route: [{at: A, dep: "15:05"}, {at: B, arr: "15:12", dep: "15:13"}, {at: C, arr: "15:19", dep: "15:20"}, {at: D, arr: "15:28", dep: "15:29"}, {at: E, arr: "15:35"}]}
  - {id: "131", series: Local, stock: local, route: [{at: E, dep: "15:48"}, {at: D, arr: "15:54", dep: "15:55"}, {at: C, arr: "16:03", dep: "16:04"}, {at: B, arr: "16:10", dep: "16:11"}, {at: A, arr: "16:18"}]}
  - {id: "132", series: Local, stock: local, route: [{at: A, dep: "16:05"}, {at: B, arr: "16:12", dep: "16:13"}, {at: C, arr: "16:19", dep: "16:20"}, {at: D, arr: "16:28", dep: "16:29"}, {at: E, arr: "16:35"}]}
  - {id: "133", series: Local, stock: local, route: [{at: E, dep: "16:48"}, {at: D, arr: "16:54", dep: "16:55"}, {at: C, arr: "17:03", dep: "17:04"}, {at: B, arr: "17:10", dep: "17:11"}, {at: A, arr: "17:18"}]}
  - {id: "134", series: Local, stock: local, route: [{at: A, dep: "17:05"}, {at: B, arr: "17:12", dep: "17:13"}, {at: C, arr: "17:19", dep: "17:20"}, {at: D, arr: "17:28", dep: "17:29"}, {at: E, arr: "17:35"}]}
  - {id: "135", series: Local, stock: local, route: [{at: E, dep: "17:48"}, {at: D, arr: "17:54", dep: "17:55"}, {at: C, arr: "18:03", dep: "18:04"}, {at: B, arr: "18:10", dep: "18:11"}, {at: A, arr: "18:18"}]}
  - {id: "136", series: Local, stock: local, route: [{at: A, dep: "18:05"}, {at: B, arr: "18:12", dep: "18:13"}, {at: C, arr: "18:19", dep: "18:20"}, {at: D, arr: "18:28", dep: "18:29"}, {at: E, arr: "18:35"}]}
  - {id: "137", series: Local, stock: local, route: [{at: E, dep: "18:48"}, {at: D, arr: "18:54", dep: "18:55"}, {at: C, arr: "19:03", dep: "19:04"}, {at: B, arr: "19:10", dep: "19:11"}, {at: A, arr: "19:18"}]}
  - {id: "138", series: Local, stock: local, route: [{at: A, dep: "19:05"}, {at: B, arr: "19:12", dep: "19:13"}, {at: C, arr: "19:19", dep: "19:20"}, {at: D, arr: "19:28", dep: "19:29"}, {at: E, arr: "19:35"}]}
  - {id: "139", series: Local, stock: local, route: [{at: E, dep: "19:48"}, {at: D, arr: "19:54", dep: "19:55"}, {at: C, arr: "20:03", dep: "20:04"}, {at: B, arr: "20:10", dep: "20:11"}, {at: A, arr: "20:18"}]}
  - {id: "140", series: Local, stock: local, route: [{at: A, dep: "20:05"}, {at: B, arr: "20:12", dep: "20:13"}, {at: C, arr: "20:19", dep: "20:20"}, {at: D, arr: "20:28", dep: "20:29"}, {at: E, arr: "20:35"}]}
  - {id: "141", series: Local, stock: local, route: [{at: E, dep: "20:48"}, {at: D, arr: "20:54", dep: "20:55"}, {at: C, arr: "21:03", dep: "21:04"}, {at: B, arr: "21:10", dep: "21:11"}, {at: A, arr: "21:18", open: true}]}
  - {id: "142", series: Local, stock: local, route: [{at: A, dep: "21:05"}, {at: B, arr: "21:12", dep: "21:13"}, {at: C, arr: "21:19", dep: "21:20"}, {at: D, arr: "21:28", dep: "21:29"}, {at: E, arr: "21:35"}]}
  - {id: "143", series: Local, stock: local, route: [{at: E, dep: "21:48"}, {at: D, arr: "21:54", dep: "21:55"}, {at: C, arr: "22:03", dep: "22:04"}, {at: B, arr: "22:10", dep: "22:11"}, {at: A, arr: "22:18", open: true}]}
  - {id: "514", series: Express, stock: express, route: [{at: A, dep: "07:50", open: true}, {at: B, pass: "07:56"}, {at: C, arr: "08:01", dep: "08:02"}, {at: D, pass: "08:09"}, {at: E, arr: "08:14"}]}
  - {id: "515", series: Express, stock: express, route: [{at: E, dep: "08:25"}, {at: D, pass: "08:30"}, {at: C, arr: "08:37", dep: "08:38"}, {at: B, pass: "08:43"}, {at: A, arr: "08:49", open: true}]}
  - {id: "516", series: Express, stock: express, route: [{at: A, dep: "08:50", open: true}, {at: B, pass: "08:56"}, {at: C, arr: "09:01", dep: "09:02"}, {at: D, pass: "09:09"}, {at: E, arr: "09:14"}]}
  - {id: "517", series: Express, stock: express, route: [{at: E, dep: "09:25"}, {at: D, pass: "09:30"}, {at: C, arr: "09:37", dep: "09:38"}, {at: B, pass: "09:43"}, {at: A, arr: "09:49", open: true}]}
  - {id: "532", series: Express, stock: express, route: [{at: A, dep: "16:50", open: true}, {at: B, pass: "16:56"}, {at: C, arr: "17:01", dep: "17:02"}, {at: D, pass: "17:09"}, {at: E, arr: "17:14"}]}
  - {id: "533", series: Express, stock: express, route: [{at: E, dep: "17:25"}, {at: D, pass: "17:30"}, {at: C, arr: "17:37", dep: "17:38"}, {at: B, pass: "17:43"}, {at: A, arr: "17:49", open: true}]}
  - {id: "534", series: Express, stock: express, route: [{at: A, dep: "17:50", open: true}, {at: B, pass: "17:56"}, {at: C, arr: "18:01", dep: "18:02"}, {at: D, pass: "18:09"}, {at: E, arr: "18:14"}]}
  - {id: "535", series: Express, stock: express, route: [{at: E, dep: "18:25"}, {at: D, pass: "18:30"}, {at: C, arr: "18:37", dep: "18:38"}, {at: B, pass: "18:43"}, {at: A, arr: "18:49", open: true}]}
