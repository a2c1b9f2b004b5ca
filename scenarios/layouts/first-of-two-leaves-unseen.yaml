format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [down, up], platforms: [attaching-platform], onward: {method: track-circuit-block, mph: 40}}
      - {id: b, at: 2m44ch, tiploc: BBOX, turn-back: [down, up], platforms: [permissive-platform], onward: {method: one-train-working, staff: false, mph: 40}}
      - {id: c, at: 5m29ch, tiploc: CBOX, terminus: true, worked-by: b}
instructions: [{section: b-c, allows: [modified-working]}]
