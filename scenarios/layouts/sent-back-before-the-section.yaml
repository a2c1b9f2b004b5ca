format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, tiploc: ABOX, platforms: [permissive-platform], onward: {method: track-circuit-block, single: true, mph: 40}}
      - {id: b, at: 2m40ch, tiploc: BBOX, platforms: [attaching-platform], onward: {method: track-circuit-block, single: true, mph: 40}}
      - {id: c, at: 4m14ch, tiploc: CBOX, turn-back: [down], platforms: [permissive-platform]}
instructions: [{section: a-b, allows: [modified-working]}, {section: b-c, allows: [modified-working]}]
