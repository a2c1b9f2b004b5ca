format: 1
lines:
  - id: line
    method: tokenless-block
    signals: semaphore
    mph: 40
    boxes:
      - {id: a, at: 1m00ch, turn-back: [down, up]}
      - {id: b, at: 2m42ch, turn-back: [down]}
