format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [down, up], platforms: [permissive-platform], onward: {method: absolute-block, mph: 40}}
      - {id: b, at: 2m50ch, tiploc: BBOX, turn-back: [down, up], platforms: [permissive-platform], onward: {method: ertms-level-2, mph: 40}}
      - {id: c, at: 4m16ch, tiploc: CBOX, turn-back: [down], platforms: [permissive-platform]}
