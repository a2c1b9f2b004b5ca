# A box on two lines is a junction.
format: 1
name: T
lines:
  - id: main
    method: absolute-block
    mph: 60
    boxes:
      - {id: a, at: 0m00ch, tiploc: AAA}
      - {id: b, at: 4m00ch, tiploc: BBB}
      - {id: c, at: 8m00ch, tiploc: CCC}
  - id: branch
    method: tokenless-block
    mph: 40
    boxes:
      - {id: b, at: 0m00ch}
      - {id: d, at: 5m00ch, tiploc: DDD, terminus: true}
