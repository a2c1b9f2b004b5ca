# A shuttle runs between two buffer stops.
format: 1
name: Abbey line
lines:
  - id: wsa
    method: one-train-working
    mph: 50
    boxes:
      - {id: watford, name: Watford Junction, at: 0m00ch, tiploc: WATFDJ, terminus: true}
      - {id: st-albans, name: St Albans Abbey, at: 6m45ch, tiploc: STALBNA, terminus: true, worked-by: watford}
    places:
      - {tiploc: WATFDN, name: Watford North, at: 0m75ch}
      - {tiploc: GRSTH, name: Garston, at: 1m66ch}
      - {tiploc: BCWD, name: Bricket Wood, at: 3m37ch}
      - {tiploc: HOWWOOD, name: How Wood, at: 4m36ch}
      - {tiploc: PKST, name: Park Street, at: 5m02ch}
