format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, platforms: [permissive-platform], onward: {method: track-circuit-block, mph: 40}}
      - {id: b, at: 3m49ch, tiploc: BBOX, platforms: [goods-line], onward: {method: ertms-level-2, mph: 40}}
      - {id: c, at: 6m17ch, tiploc: CBOX}
