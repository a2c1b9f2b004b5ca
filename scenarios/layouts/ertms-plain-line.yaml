# ERTMS between boxes that have no points, so that neither gives a slot.
format: 1
lines:
  - id: line
    method: ertms-level-2
    mph: 40
    boxes:
      - {id: p, at: 1m00ch}
      - {id: q, at: 2m00ch}
