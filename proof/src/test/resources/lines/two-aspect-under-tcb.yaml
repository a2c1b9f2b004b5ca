# Track circuit block may have two-aspect signals.
format: 1
name: T
lines:
  - id: l
    method: absolute-block
    mph: 60
    boxes:
      - {id: a, at: 0m00ch, tiploc: AAA, onward: {method: track-circuit-block, signals: two-aspect, mph: 60}}
      - {id: ib, at: 5m00ch, worked-by: a, onward: {method: absolute-block, mph: 60}}
      - {id: b, at: 10m00ch, tiploc: BBB}
