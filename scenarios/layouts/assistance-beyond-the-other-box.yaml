format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [down], platforms: [attaching-platform], onward: {method: track-circuit-block, mph: 40}}
      - {id: b, at: 3m39ch, tiploc: BBOX, platforms: [goods-line]}
