# A siding joins a line under ERTMS, within the overlap of its home marker.
#
#   --- entry ---------- home ---+--- onward
#                     siding ---/
format: 1
name: Junction under ERTMS
boxes: [{id: cc}]
boundaries: [{joint: j0}, {joint: j5}]
tracks:
  - {id: approach, from: j0, to: j1, metres: 500, circuit: approach, box: cc}
  - {id: line, from: j1, to: j2, metres: 3000, one-way: down, circuit: line, box: cc}
  - {id: leg, from: j2, to: j3, metres: 60, one-way: down, circuit: junction, box: cc}
  - {id: toe, from: j3, to: j4, metres: 60, one-way: down, circuit: junction, box: cc}
  - {id: onward, from: j4, to: j5, metres: 1000, one-way: down, circuit: onward, box: cc}
  - {id: siding, from: stop, to: mouth, metres: 200, circuit: siding, box: cc}
  - {id: neck, from: mouth, to: j3, metres: 60, one-way: down, circuit: junction, box: cc}
points:
  - {id: siding-points, box: cc, toe: toe, normal: leg, reverse: neck}
signals:
  - {id: entry, box: cc, kind: starter, form: marker, track: approach, facing: down}
  - {id: home, box: cc, kind: home, form: marker, overlap-metres: 100, track: line, facing: down}
  - {id: siding-exit, box: cc, kind: shunt, form: marker, track: siding, facing: down}
sections:
  - {id: main, method: ertms-level-2, home: home}
