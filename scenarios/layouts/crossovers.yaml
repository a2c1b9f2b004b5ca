# An Up line that can be worked as a single line. Up trains run from right to left.
#
#   down-west ---+------------------------------------------ down-east
#                 \
#   up-west -------+--- home ----------------- wrong-way --- entry
#            ground frame
format: 1
name: Crossovers
boxes: [{id: w}]
boundaries: [{joint: u0}, {joint: u8}, {joint: d0}, {joint: d8}]
tracks:
  - {id: up-exit, from: u0, to: u1, metres: 400, one-way: up, circuit: up-exit, box: w}
  - {id: up-west, from: u1, to: u2, metres: 400, circuit: up-west, box: w}
  - {id: west-leg, from: u2, to: u3, metres: 100, circuit: west-points, box: w}
  - {id: west-toe, from: u3, to: u4, metres: 100, circuit: west-points, box: w}
  - {id: line, from: u4, to: u5, metres: 1500, one-way: up, circuit: line, box: w}
  - {id: near, from: u5, to: u6, metres: 200, one-way: up, circuit: near, box: w}
  - {id: up-east, from: u6, to: u7, metres: 400, circuit: up-east, box: w}
  - {id: up-approach, from: u7, to: u8, metres: 400, circuit: up-approach, box: w}
  - {id: down-west, from: d0, to: d1, metres: 400, one-way: down, circuit: down-west, box: w}
  - {id: down-toe, from: d1, to: d2, metres: 100, one-way: down, circuit: down-points, box: w}
  - {id: down-leg, from: d2, to: d3, metres: 100, one-way: down, circuit: down-points, box: w}
  - {id: down-east, from: d3, to: d8, metres: 2000, one-way: down, circuit: down-east, box: w}
  - {id: cross-down, from: d2, to: x, metres: 30, one-way: up, circuit: down-points, box: w}
  - {id: cross-up, from: x, to: u3, metres: 30, one-way: up, circuit: west-points, box: w}
points:
  - id: frame
    box: w
    ground-frame: true
    toe: west-toe
    normal: west-leg
    reverse: cross-up
    other-end: {toe: down-toe, normal: down-leg, reverse: cross-down}
signals:
  - {id: approach, box: w, kind: home, form: three-aspect, track: up-approach, facing: up}
  - {id: entry, box: w, kind: starter, form: three-aspect, track: up-east, facing: up}
  - {id: home, box: w, kind: home, form: three-aspect, track: line, facing: up}
  - {id: exit, box: w, kind: starter, form: two-aspect, track: up-west, facing: up}
  - {id: wrong-way, box: w, kind: home, form: two-aspect, track: near, facing: down}
  - {id: down-home, box: w, kind: starter, form: two-aspect, track: down-west, facing: down}
sections:
  - {id: up-line, method: track-circuit-block, home: home}
