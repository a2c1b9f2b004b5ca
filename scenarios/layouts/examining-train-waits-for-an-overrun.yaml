# For safety/examining-train-waits-for-an-overrun.scenario.
format: 1
lines:
  - id: line
    method: absolute-block
    mph: 40
    boxes:
      - {id: a, at: 1m0ch, turn-back: [down, up], platforms: [permissive-platform], onward: {method: track-circuit-block, single: true, mph: 40, tunnel: true}}
      - {id: b, at: 2m49ch, turn-back: [down, up], platforms: [permissive-platform], onward: {method: track-circuit-block, single: true, mph: 40}}
      - {id: c, at: 4m16ch, turn-back: [down, up], platforms: [permissive-platform]}
