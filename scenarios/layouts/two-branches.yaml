# One box with a staff for each of two branches.
format: 1
name: Two branches
lines:
  - id: line
    method: one-train-working
    staff: true
    mph: 40
    boxes:
      - {id: west, at: 0m00ch, terminus: true, worked-by: j}
      - {id: j, at: 3m00ch}
      - {id: east, at: 6m00ch, terminus: true, worked-by: j}
