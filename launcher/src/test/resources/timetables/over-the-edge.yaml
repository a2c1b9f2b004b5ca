# The last track is shorter than the train, which only passes END on its way off the edge.
format: 1
name: T
boxes: [{id: a, name: A, at: 0m00ch}]
boundaries: [{joint: j0}, {joint: j3}]
tracks:
  - {id: t1, from: j0, to: j1, line: l, miles: [0m00ch, 0m40ch], circuit: c1, box: a}
  - {id: t2, from: j1, to: j2, line: l, miles: [0m40ch, 1m00ch], circuit: c2, box: a}
  - {id: t3, from: j2, to: j3, line: l, miles: [1m00ch, 1m05ch], circuit: c3, box: a}
signals:
  - {id: s1, box: a, kind: home, form: three-aspect, overlap-metres: 0, track: t1, facing: down}
  - {id: s2, box: a, kind: starter, form: three-aspect, overlap-metres: 0, track: t2, facing: down}
places:
  - {tiploc: AAA, line: l, at: 0m70ch}
  - {tiploc: END, line: l, at: 1m05ch}
