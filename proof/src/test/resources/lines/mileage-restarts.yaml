# Two lines are joined end to end.
format: 1
name: T
lines:
  - id: north
    method: absolute-block
    mph: 60
    boxes:
      - {id: a, at: 46m00ch, tiploc: AAA}
      - {id: b, at: 51m00ch, tiploc: BBB}
      - {id: b-end, at: 53m00ch, down-joint: dj, up-joint: uj, worked-by: b}
  - id: south
    method: absolute-block
    mph: 60
    boxes:
      - {id: c-end, at: 0m00ch, down-joint: dj, up-joint: uj, worked-by: c}
      - {id: c, at: 5m00ch, tiploc: CCC}
