format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, platforms: [permissive-platform], onward: {method: ertms-level-2, single: true, mph: 40}}
      - {id: b, at: 2m45ch, tiploc: BBOX, turn-back: [down, up], platforms: [permissive-platform]}
