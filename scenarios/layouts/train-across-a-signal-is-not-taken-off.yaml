format: 1
boxes: [{id: cc}]
boundaries: [{joint: j0}, {joint: j10}]
tracks:
  - {id: t0, from: j0, to: j1, metres: 500, one-way: down, circuit: t0, box: cc}
  - {id: t1, from: j1, to: j2, metres: 900, one-way: down, circuit: t1, box: cc}
  - {id: t2, from: j2, to: j3, metres: 900, one-way: down, circuit: t2, box: cc}
  - {id: near, from: j3, to: j4, metres: 50, one-way: down, circuit: near, box: cc}
  - {id: far, from: j4, to: j5, metres: 150, one-way: down, circuit: far, box: cc}
  - {id: t3, from: j5, to: j6, metres: 700, one-way: down, circuit: t3, box: cc}
  - {id: t4, from: j6, to: j7, metres: 900, one-way: down, circuit: t4, box: cc}
  - {id: t5, from: j7, to: j8, metres: 900, one-way: down, circuit: t5, box: cc}
  - {id: t6, from: j8, to: j9, metres: 900, one-way: down, circuit: t6, box: cc}
  - {id: t7, from: j9, to: j10, metres: 1000, one-way: down, circuit: t7, box: cc}
signals:
  - {id: entry, box: cc, kind: starter, form: two-aspect, track: t0, facing: down}
  - {id: controlled, box: cc, kind: intermediate, form: marker, track: t1, facing: down}
  - id: semi
    box: cc
    kind: intermediate
    form: marker
    working: semi-automatic
    overlap-metres: 200
    reduced-overlap-metres: 50
    track: t2
    facing: down
  - {id: fixed, box: cc, kind: intermediate, form: passable-marker, working: automatic, track: t3, facing: down}
  - {id: closable, box: cc, kind: intermediate, form: marker, working: replaceable, track: t4, facing: down}
  - {id: last, box: cc, kind: intermediate, form: marker, track: t5, facing: down}
  - {id: exit, box: cc, kind: starter, form: two-aspect, track: t6, facing: down}
sections:
  - {id: to-closable, method: ertms-level-2, home: closable}
  - {id: to-last, method: ertms-level-2, home: last}
