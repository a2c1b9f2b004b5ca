# Settle Junction to Howe & Co's Siding. The mileages are approximate, and the
# track plan and platform numbers at each box are our own.
format: 1
name: Settle to Carlisle
lines:
  - id: sac
    method: absolute-block
    mph: 60
    boxes: # in the order that a Down (northbound) train meets them
      - id: settle-junction
        name: Settle Junction
        at: 234m44ch
        tiploc: SETTLEJ
        turn-back: [up]
      - id: blea-moor
        name: Blea Moor
        at: 248m28ch
        tiploc: BLEMOR
        turn-back: [down]
        sidings: [down]
      - id: garsdale
        name: Garsdale
        at: 256m52ch
        tiploc: GARSDLE
        platform-names: [1, 2]
        turn-back: [down, up]
        sidings: [up]
      - id: kirkby-stephen
        name: Kirkby Stephen
        at: 266m43ch
        tiploc: KSTP
        platform-names: [2, 1]
        turn-back: [up]
        sidings: [up]
      - id: appleby-north
        name: Appleby North
        at: 277m21ch
        tiploc: APBY
        platform-names: [1, 2]
        turn-back: [down, up]
        sidings: [up]
      - id: kirkby-thore
        name: Kirkby Thore
        at: 282m00ch
        tiploc: NWBIKTH
        sidings: [down]
      - id: culgaith
        name: Culgaith
        at: 284m55ch
        tiploc: NWBICUL
      - id: low-house
        name: Low House Crossing
        at: 299m55ch
        tiploc: LOWHXSB
      - id: howe
        name: Howe & Co's Siding
        at: 302m77ch
        tiploc: HOWEACS
        turn-back: [down]
    places:
      - {tiploc: SETTLE, name: Settle, at: 236m40ch}
      - {tiploc: HELWTHB, name: Helwith Bridge, at: 241m46ch}
      - {tiploc: HTNRIBL, name: Horton-in-Ribblesdale, at: 242m42ch}
      - {tiploc: RIBLHED, name: Ribblehead, at: 247m20ch}
      - {tiploc: DENT, name: Dent, at: 253m32ch}
      - {tiploc: AISGILL, name: Ais Gill, at: 259m55ch}
      - {tiploc: MALRSTG, name: Mallerstang, at: 263m00ch}
      - {tiploc: CROGAR, name: Crosby Garrett, at: 269m63ch}
      - {tiploc: ORMMSID, name: Ormside, at: 274m64ch}
      - {tiploc: LWBY, name: Langwathby, at: 288m23ch}
      - {tiploc: LAZKRKO, name: Lazonby & Kirkoswald, at: 292m49ch}
      - {tiploc: ARMTHWT, name: Armathwaite, at: 298m10ch}
