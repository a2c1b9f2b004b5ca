format: 1
lines:
  - id: line
    method: absolute-block
    mph: 50
    boxes:
      - {id: a, at: 1m0ch, onward: {method: tokenless-block, mph: 50}}
      - {id: b, at: 3m13ch}
