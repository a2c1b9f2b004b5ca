format: 1
lines:
  - id: line
    method: absolute-block
    mph: 50
    boxes:
      - {id: a, at: 1m0ch, onward: {method: track-circuit-block, single: true, mph: 50}}
      - {id: b, at: 3m23ch, turn-back: [down], onward: {method: one-train-working, staff: true, mph: 50}}
      - {id: end, at: 6m32ch, terminus: true, worked-by: b}
