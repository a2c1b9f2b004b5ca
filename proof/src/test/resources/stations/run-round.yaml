# A terminus with a run-round loop and a neck at the buffer stop.
format: 1
name: Run-round
boxes: [{id: b, name: B, at: 4m00ch}]
lines:
  - id: l
    method: tokenless-block
    mph: 50
    boxes:
      - {id: a, at: 0m00ch, tiploc: AAA}
      - {id: b-in, at: 3m40ch, joint: j, worked-by: b}
tracks:
  - {id: approach, from: j, to: j1, metres: 420, circuit: b-approach, box: b}
  - {id: t1, from: j1, to: j2, metres: 20, circuit: b-throat, box: b}
  - {id: t2, from: j2, to: j3, metres: 30, circuit: b-throat, box: b}
  - {id: t3, from: j2, to: l1, metres: 30, circuit: b-throat, box: b}
  - {id: platform, from: j3, to: j4, line: b, miles: [3m68ch, 4m02ch], circuit: b-platform, box: b, platform: 1, is: attaching-platform}
  - {id: loop, from: l1, to: l2, metres: 280, circuit: b-loop, box: b}
  - {id: e1, from: j4, to: j5, metres: 30, circuit: b-end, box: b}
  - {id: e2, from: l2, to: j5, metres: 30, circuit: b-end, box: b}
  - {id: e3, from: j5, to: j6, metres: 20, circuit: b-end, box: b}
  - {id: neck, from: j6, to: j7, metres: 60, circuit: b-neck, box: b}
points:
  - {id: b-throat, box: b, toe: t1, normal: t2, reverse: t3}
  - {id: b-release, box: b, toe: e3, normal: e1, reverse: e2}
signals:
  - {id: b-platform-down, box: b, kind: shunt, track: platform, facing: down}
  - {id: b-platform-up, box: b, kind: intermediate, track: platform, facing: up}
  - {id: b-neck, box: b, kind: shunt, track: neck, facing: up}
  - {id: b-loop-up, box: b, kind: shunt, track: loop, facing: up}
  - {id: b-starter, box: b, kind: starter, track: approach, facing: up}
  - {id: b-inner-home, box: b, kind: shunt, track: approach, facing: down}
places: [{tiploc: BBB, line: b, at: 4m00ch}]
