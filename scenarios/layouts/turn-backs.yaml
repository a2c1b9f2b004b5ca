# Trains can turn at every box, and each pair of boxes is joined in a different way.
format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, turn-back: [down, up], onward: {method: track-circuit-block, mph: 40, single: true}}
      - {id: b, at: 2m49ch, turn-back: [down, up], onward: {method: track-circuit-block, mph: 40}}
      - {id: c, at: 4m16ch, turn-back: [down], onward: {method: absolute-block, mph: 40}}
      - {id: d, at: 6m60ch, turn-back: [up]}
