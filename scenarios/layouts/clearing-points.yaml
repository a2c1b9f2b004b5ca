# Tokenless loops whose homes are 200 m from the platform line.
format: 1
name: Three kinds of clearing point
lines:
  - id: line
    method: tokenless-block
    mph: 50
    boxes:
      - {id: a, at: 1m00ch}
      - id: b # approached on colour lights
        at: 5m00ch
        onward: {method: tokenless-block, signals: semaphore, mph: 50}
      - {id: c, at: 9m00ch} # approached on semaphores
      - {id: d, at: 13m00ch, standing-metres: 100} # a short loop
      - {id: e, at: 17m00ch}
