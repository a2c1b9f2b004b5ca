# The Windermere branch, worked as one train with no staff. The track plan and platform numbers are our own.
format: 1
name: Oxenholme to Windermere
lines:
  - id: oxw
    method: one-train-working
    mph: 60
    boxes:
      - {id: oxenholme, name: Oxenholme, at: 0m00ch, tiploc: OXENHLM, turn-back: [up], platform-names: [2, 1]}
      - {id: windermere, name: Windermere, at: 10m16ch, tiploc: WMER, terminus: true, worked-by: oxenholme, platform-names: [1]}
    places:
      - {tiploc: KENDAL, name: Kendal, at: 2m06ch}
      - {tiploc: BNSD, name: Burneside, at: 4m04ch}
      - {tiploc: STAVELY, name: Staveley, at: 6m50ch}
instructions:
  - {section: oxenholme-windermere, allows: [modified-working]}
