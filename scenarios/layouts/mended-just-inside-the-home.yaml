format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, turn-back: [down, up], platforms: [goods-line], onward: {method: tokenless-block, signals: semaphore, mph: 40}}
      - {id: b, at: 2m44ch, tiploc: BBOX, onward: {method: tokenless-block, mph: 40, tunnel: true}}
      - {id: c, at: 4m18ch, tiploc: CBOX, platforms: [permissive-platform], onward: {method: one-train-working, staff: false, mph: 40}}
      - {id: d, at: 5m59ch, tiploc: DBOX, terminus: true, worked-by: c}
instructions: [{section: a-b, allows: [modified-working]}]
