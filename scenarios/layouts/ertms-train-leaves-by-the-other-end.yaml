format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, platforms: [permissive-platform], onward: {method: absolute-block, mph: 40}}
      - {id: b, at: 3m55ch, tiploc: BBOX, turn-back: [down], platforms: [goods-line], onward: {method: ertms-level-2, single: true, mph: 40}}
      - {id: c, at: 5m16ch, tiploc: CBOX, turn-back: [down, up], platforms: [attaching-platform]}
instructions: [{section: a-b-down, allows: [restricted-acceptance]}, {section: b-c, allows: [modified-working]}]
