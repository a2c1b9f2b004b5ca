format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [down, up], platforms: [attaching-platform], onward: {method: track-circuit-block, single: true, mph: 40}}
      - {id: b, at: 2m52ch, tiploc: BBOX, turn-back: [down, up], platforms: [goods-line]}
instructions: [{section: a-b, allows: [modified-working]}]
