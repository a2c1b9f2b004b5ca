format: 1
lines:
  - id: line
    method: absolute-block
    mph: 50
    boxes:
      - {id: a, at: 1m0ch, turn-back: [down], onward: {method: ertms-level-2, single: true, mph: 50}}
      - {id: b, at: 3m48ch, turn-back: [up], onward: {method: one-train-working, staff: true, mph: 50}}
      - {id: end, at: 6m21ch, terminus: true, worked-by: b}
