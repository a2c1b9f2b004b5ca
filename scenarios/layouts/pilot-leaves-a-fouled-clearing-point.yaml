format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, platforms: [permissive-platform], onward: {method: tokenless-block, signals: semaphore, mph: 40}}
      - {id: b, at: 2m41ch, tiploc: BBOX, turn-back: [down, up], platforms: [goods-line]}
instructions: [{section: a-b, allows: [modified-working]}]
