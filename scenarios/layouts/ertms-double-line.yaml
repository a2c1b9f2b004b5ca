# ERTMS with one block section between boxes, and a tunnel from Q to R.
format: 1
name: Double line under ERTMS
lines:
  - id: line
    method: ertms-level-2
    mph: 40
    boxes:
      - {id: p, at: 1m00ch, tiploc: PBOX, turn-back: [up]}
      - id: q
        at: 2m00ch
        turn-back: [down, up]
        platforms: [permissive-platform]
        onward: {method: ertms-level-2, mph: 40, tunnel: true}
      - {id: r, at: 3m00ch, turn-back: [down], platforms: [attaching-platform]}
