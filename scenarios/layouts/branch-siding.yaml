# A branch with a staff, and a siding that a ground frame lets on to it.
#
#   bay -------+--- home ---------- end
#   siding ---/
format: 1
name: Branch with a siding
boxes: [{id: j}]
lines:
  - id: branch
    method: one-train-working
    staff: true
    mph: 40
    boxes:
      - {id: branch, at: 0m20ch, joint: home, worked-by: j}
      - {id: end, at: 3m00ch, terminus: true, worked-by: j}
tracks:
  - {id: bay, from: stop-1, to: exit-1, metres: 250, circuit: bay, box: j}
  - {id: siding, from: stop-2, to: exit-2, metres: 150, circuit: siding, box: j}
  - {id: leg-1, from: exit-1, to: switch, metres: 40, circuit: throat, box: j}
  - {id: leg-2, from: exit-2, to: switch, metres: 40, circuit: throat, box: j}
  - {id: toe, from: switch, to: home, metres: 20, circuit: throat, box: j}
points:
  - {id: frame, box: j, toe: toe, normal: leg-1, reverse: leg-2, ground-frame: true}
signals:
  - {id: bay-starter, box: j, kind: starter, track: bay, facing: down}
  - {id: siding-exit, box: j, kind: shunt, track: siding, facing: down}
