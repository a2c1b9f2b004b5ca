# A double line ends at a terminus of two platforms.
format: 1
name: T
lines:
  - id: l
    method: absolute-block
    mph: 60
    boxes:
      - {id: a, at: 0m00ch, tiploc: AAA}
      - {id: b, at: 4m00ch, tiploc: BBB, terminus: true}
