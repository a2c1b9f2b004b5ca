format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [down], onward: {method: ertms-level-2, mph: 40, tunnel: true}}
      - {id: b, at: 2m50ch, tiploc: BBOX, turn-back: [up], platforms: [goods-line]}
