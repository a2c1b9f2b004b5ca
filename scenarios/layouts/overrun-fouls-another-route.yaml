format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [down], platforms: [permissive-platform], onward: {method: track-circuit-block, mph: 40}}
      - {id: b, at: 3m41ch, tiploc: BBOX, platforms: [permissive-platform], onward: {method: one-train-working, staff: true, mph: 40, tunnel: true}}
      - {id: c, at: 5m11ch, tiploc: CBOX, terminus: true, worked-by: b}
instructions: [{section: b-c, allows: [modified-working]}]
