# For safety/no-second-shunt-with-one-headcode.scenario.
format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, turn-back: [down], platforms: [goods-line], onward: {method: absolute-block, mph: 40, tunnel: true}}
      - {id: b, at: 2m45ch, turn-back: [down, up], platforms: [permissive-platform], onward: {method: absolute-block, mph: 40, tunnel: true}}
      - {id: c, at: 5m27ch, turn-back: [down, up], platforms: [permissive-platform], sidings: [down]}
instructions: [{section: a-b-down, allows: [restricted-acceptance]}]
