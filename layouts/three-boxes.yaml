# Three wayside boxes on a double line. Up trains run from A to C.
#
#   Up     a ---a-b-up---> b ---b-c-up---> c
#   Down   a <--b-a-down-- b <--c-b-down-- c
format: 1
name: Three boxes
lines:
  - id: main
    method: absolute-block
    mph: 60
    boxes: # in the order that a Down train meets them
      - id: c
        name: C
        at: 10m00ch
        tiploc: CBOX
        turn-back: [up]
      - id: b
        name: B
        at: 13m00ch
        tiploc: BBOX
        turn-back: [up]
        sidings: [up]
      - id: a
        name: A
        at: 16m00ch
        tiploc: ABOX
        turn-back: [down]
