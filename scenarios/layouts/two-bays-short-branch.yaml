# Two bays and a short one-train branch.
format: 1
boxes: [{id: j}]
lines:
  - id: branch
    method: one-train-working
    mph: 40
    boxes:
      - {id: branch, at: 0m20ch, joint: home, worked-by: j}
      - {id: end, at: 1m40ch, terminus: true, worked-by: j}
tracks:
  - {id: bay-1, from: stop-1, to: exit-1, metres: 150, circuit: bay-1, box: j}
  - {id: bay-2, from: stop-2, to: exit-2, metres: 150, circuit: bay-2, box: j}
  - {id: leg-1, from: exit-1, to: switch, metres: 40, circuit: throat, box: j}
  - {id: leg-2, from: exit-2, to: switch, metres: 40, circuit: throat, box: j}
  - {id: toe, from: switch, to: home, metres: 20, circuit: throat, box: j}
points:
  - {id: bay-points, box: j, toe: toe, normal: leg-1, reverse: leg-2}
signals:
  - {id: bay-1-starter, box: j, kind: starter, track: bay-1, facing: down}
  - {id: bay-2-starter, box: j, kind: starter, track: bay-2, facing: down}
