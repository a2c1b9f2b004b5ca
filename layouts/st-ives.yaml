# The St Ives branch, worked as one train with a staff. The track plan and platform numbers are our own.
format: 1
name: St Erth to St Ives
lines:
  - id: siv
    method: one-train-working
    staff: true
    mph: 30
    boxes:
      - {id: st-erth, name: St Erth, at: 320m78ch, tiploc: STERTH, turn-back: [up], platform-names: [2, 1]}
      - {id: st-ives, name: St Ives, at: 325m00ch, tiploc: STIVES, terminus: true, worked-by: st-erth, platform-names: [1]}
    places:
      - {tiploc: LELANT, name: Lelant, at: 322m05ch}
      - {tiploc: CARBISB, name: Carbis Bay, at: 323m77ch}
