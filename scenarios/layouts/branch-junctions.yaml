# Two single lines leave a main line, each so close to the points that they are in its clearing point.
#
#                 /--- home ---------- end (one train)
#   platform ----+---- main
#
#                 /--- home ---------- far (tokenless)
#   bay ---------+---- spur
format: 1
name: Branch junctions
boxes: [{id: j}]
boundaries: [{joint: main-end}]
lines:
  - id: branch
    method: one-train-working
    mph: 40
    boxes:
      - {id: branch, at: 0m20ch, joint: home, worked-by: j}
      - {id: end, at: 3m00ch, terminus: true, worked-by: j}
  - id: single
    method: tokenless-block
    mph: 40
    boxes:
      - {id: single, at: 0m20ch, joint: single-home, worked-by: j}
      - {id: far, at: 3m00ch}
tracks:
  - {id: platform, from: stop-1, to: exit-1, metres: 200, circuit: platform, box: j}
  - {id: toe, from: exit-1, to: switch-1, metres: 40, circuit: throat, box: j}
  - {id: to-branch, from: switch-1, to: home, metres: 40, circuit: throat, box: j}
  - {id: to-main, from: switch-1, to: main-start, metres: 40, circuit: throat, box: j}
  - {id: main, from: main-start, to: main-end, metres: 500, circuit: main, box: j}
  - {id: bay, from: stop-2, to: exit-2, metres: 200, circuit: bay, box: j}
  - {id: bay-toe, from: exit-2, to: switch-2, metres: 100, circuit: bay-throat, box: j}
  - {id: to-single, from: switch-2, to: single-home, metres: 100, circuit: bay-throat, box: j}
  - {id: to-spur, from: switch-2, to: spur-start, metres: 40, circuit: bay-throat, box: j}
  - {id: spur, from: spur-start, to: spur-end, metres: 200, circuit: spur, box: j}
points:
  - {id: branch-points, box: j, toe: toe, normal: to-branch, reverse: to-main}
  - {id: bay-points, box: j, toe: bay-toe, normal: to-single, reverse: to-spur}
signals:
  - {id: starter, box: j, kind: starter, track: platform, facing: down}
  - {id: bay-starter, box: j, kind: starter, track: bay, facing: down}
