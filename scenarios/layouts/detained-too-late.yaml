format: 1
lines:
  - id: line
    method: absolute-block
    mph: 50
    boxes:
      - {id: a, at: 1m0ch, turn-back: [up], onward: {method: track-circuit-block, signals: four-aspect, mph: 50}}
      - {id: b, at: 4m3ch}
