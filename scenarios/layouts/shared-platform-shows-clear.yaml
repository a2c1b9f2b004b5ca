format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [up], platforms: [permissive-platform], onward: {method: track-circuit-block, mph: 40}}
      - {id: b, at: 2m54ch, tiploc: BBOX, turn-back: [down, up], platforms: [permissive-platform]}
