format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [down], platforms: [permissive-platform], onward: {method: track-circuit-block, single: true, mph: 40}}
      - {id: b, at: 3m69ch, tiploc: BBOX, platforms: [permissive-platform], onward: {method: ertms-level-2, mph: 40, tunnel: true}}
      - {id: c, at: 5m39ch, tiploc: CBOX, platforms: [goods-line], onward: {method: one-train-working, staff: true, mph: 40}}
      - {id: d, at: 7m11ch, tiploc: DBOX, terminus: true, worked-by: c}
instructions: [{section: a-b, allows: [modified-working]}, {section: c-d, allows: [modified-working]}]
