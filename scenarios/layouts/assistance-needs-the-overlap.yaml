format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [up], platforms: [goods-line], onward: {method: track-circuit-block, mph: 40}}
      - {id: b, at: 3m46ch, tiploc: BBOX, turn-back: [down, up], platforms: [permissive-platform], onward: {method: absolute-block, mph: 40, tunnel: true}}
      - {id: c, at: 5m20ch, tiploc: CBOX, platforms: [permissive-line]}
