format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, platforms: [permissive-line], onward: {method: ertms-level-2, single: true, mph: 40}}
      - {id: b, at: 2m43ch, tiploc: BBOX, turn-back: [down, up], platforms: [permissive-platform], onward: {method: ertms-level-2, single: true, mph: 40}}
      - {id: c, at: 4m0ch, tiploc: CBOX}
instructions: [{section: b-c, allows: [modified-working]}]
