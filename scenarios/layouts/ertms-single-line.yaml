format: 1
name: Single line under ERTMS
lines:
  - id: line
    method: ertms-level-2
    single: true
    mph: 60
    boxes:
      - {id: p, at: 0m00ch}
      - {id: q, at: 4m00ch, turn-back: [down]}
      - {id: r, at: 8m00ch}
