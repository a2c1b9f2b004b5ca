# Three loops of 400 m.
format: 1
name: Single line
lines:
  - id: main
    method: track-circuit-block
    single: true
    mph: 60
    boxes:
      - {id: a, at: 0m00ch, tiploc: AAA}
      - {id: b, at: 4m00ch, tiploc: BBB}
      - {id: c, at: 10m00ch, tiploc: CCC}
