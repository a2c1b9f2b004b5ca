# One signal before a junction, with an edge of the layout at each end.
format: 1
name: Fork
boxes: [{id: b}]
boundaries: [{joint: west}, {joint: east}, {joint: north}]
tracks:
  - {id: approach, from: west, to: j1, line: main, miles: [0m00ch, 1m00ch], one-way: down, circuit: approach, box: b}
  - {id: toe, from: j1, to: j2, metres: 50, one-way: down, circuit: fork, box: b}
  - {id: straight, from: j2, to: j3, metres: 50, one-way: down, circuit: fork, box: b}
  - {id: curve, from: j2, to: j4, metres: 50, one-way: down, circuit: fork, box: b}
  - {id: east, from: j3, to: east, line: main, miles: [1m05ch, 2m00ch], one-way: down, circuit: east, box: b}
  - {id: north, from: j4, to: north, line: branch, miles: [0m00ch, 1m00ch], one-way: down, circuit: north, box: b}
points: [{id: fork, box: b, toe: toe, normal: straight, reverse: curve}]
signals: [{id: junction, box: b, kind: home, track: approach, facing: down, form: three-aspect}]
places:
  - {tiploc: AAA, line: main, at: 0m20ch}
  - {tiploc: CCC, name: Eastfield, line: main, at: 1m60ch}
