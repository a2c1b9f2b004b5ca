format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [down, up], platforms: [permissive-platform], onward: {method: tokenless-block, mph: 40}}
      - {id: b, at: 2m53ch, tiploc: BBOX, turn-back: [down, up], platforms: [permissive-platform], onward: {method: tokenless-block, mph: 40}}
      - {id: c, at: 4m21ch, tiploc: CBOX, turn-back: [down], platforms: [permissive-platform], onward: {method: one-train-working, staff: false, mph: 40}}
      - {id: d, at: 5m67ch, tiploc: DBOX, terminus: true, worked-by: c}
instructions: [{section: a-b, allows: [modified-working]}, {section: b-c, allows: [modified-working]}, {section: c-d, allows: [modified-working]}]
