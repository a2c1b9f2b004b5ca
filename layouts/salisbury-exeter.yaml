# Salisbury to Exmouth Junction, with tokenless block on its single lines much as before 2012.
# The mileages are approximate, and the track plans and platform numbers are our own.
format: 1
name: Salisbury to Exeter
lines:
  - id: bae
    method: track-circuit-block
    mph: 85
    boxes:
      - id: salisbury
        name: Salisbury
        at: 83m01ch
        tiploc: SLSBRY
        platform-names: [2, 1]
        turn-back: [up]
      - id: wilton
        name: Wilton
        at: 86m03ch
        tiploc: WILTON
        onward: {method: tokenless-block, mph: 85}
      - {id: tisbury, name: Tisbury Loop, at: 96m00ch, tiploc: TISBRYL}
      - {id: gillingham, name: Gillingham, at: 105m20ch, tiploc: GLHM, turn-back: [down], platform-names: [2, 1]}
      - id: templecombe
        name: Templecombe
        at: 112m02ch
        tiploc: TMPCMB
        onward: {method: track-circuit-block, mph: 85}
      - id: yeovil-junction
        name: Yeovil Junction
        at: 122m48ch
        tiploc: YOVILJN
        platform-names: [2, 1]
        turn-back: [down]
        sidings: [down]
        onward: {method: tokenless-block, mph: 85}
      - {id: chard-junction, name: Chard Junction, at: 139m41ch, tiploc: CHRDJSB}
      - {id: honiton, name: Honiton, at: 154m57ch, tiploc: HONITON, turn-back: [up], platform-names: [2, 1]}
      - {id: exmouth-junction, name: Exmouth Junction, at: 170m26ch, tiploc: EXMOTHJ}
    places:
      - {tiploc: WILTONJ, name: Wilton Junction, at: 85m43ch}
      - {tiploc: TISBURY, name: Tisbury, at: 96m17ch}
      - {tiploc: SHERBRN, name: Sherborne, at: 118m04ch}
      - {tiploc: CRKRN, name: Crewkerne, at: 131m33ch}
      - {tiploc: AXMNSTR, name: Axminster, at: 144m43ch}
      - {tiploc: FENITON, name: Feniton, at: 159m24ch}
      - {tiploc: WHIMPLE, name: Whimple, at: 163m00ch}
      - {tiploc: CBRK, name: Cranbrook, at: 166m20ch}
