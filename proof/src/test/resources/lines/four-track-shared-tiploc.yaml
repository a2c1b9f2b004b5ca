# Fast and slow lines serve one station.
format: 1
name: T
lines:
  - id: fast
    method: track-circuit-block
    mph: 90
    boxes:
      - {id: a, at: 0m00ch, tiploc: AAA}
      - {id: b, at: 6m00ch, tiploc: BBB}
  - id: slow
    method: track-circuit-block
    mph: 60
    boxes:
      - {id: a-slow, at: 0m00ch, tiploc: AAA, worked-by: a}
      - {id: b-slow, at: 6m00ch, tiploc: BBB, worked-by: b}
