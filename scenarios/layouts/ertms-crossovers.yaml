format: 1
lines:
  - id: line
    method: ertms-level-2
    mph: 40
    boxes:
      - {id: b, at: 1m00ch}
      - {id: c, at: 2m50ch, turn-back: [down, up], sidings: [down]}
