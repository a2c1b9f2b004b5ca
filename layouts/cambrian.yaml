# The Cambrian lines under ERTMS level 2, worked from Machynlleth, with lineside signals as far as
# Sutton Bridge Junction. The mileages are approximate, and the track plans and platform numbers are our own.
format: 1
name: Cambrian
lines:
  - id: main
    method: ertms-level-2
    single: true
    mph: 80
    boxes:
      # The real mileposts begin again on the way to Welshpool, so this one is counted back from there.
      - {id: sutton-bridge, name: Sutton Bridge Junction, at: 14m70ch, tiploc: SHRWSBJ}
      - {id: welshpool, name: Welshpool, at: 33m71ch, tiploc: WELSHPL, worked-by: machynlleth, platform-names: [2, 1]}
      - {id: newtown, name: Newtown, at: 47m56ch, tiploc: NWTP, worked-by: machynlleth, platform-names: [2, 1]}
      - {id: talerddig, name: Talerddig, at: 61m28ch, tiploc: TALRDIG, worked-by: machynlleth}
      - {id: machynlleth, name: Machynlleth, at: 75m10ch, tiploc: MCHYNLT, turn-back: [down, up], platform-names: [2, 1]}
      - {id: dovey, at: 78m63ch, joint: dovey-east, worked-by: machynlleth}
    places:
      - {tiploc: WELSFLC, name: Fron Junction, at: 36m39ch}
      - {tiploc: CARSWS, name: Caersws, at: 53m34ch}
  - id: aberystwyth
    method: ertms-level-2
    single: true
    mph: 60
    boxes:
      - {id: dovey-south, at: 79m26ch, joint: dovey-south, worked-by: machynlleth}
      - {id: aberystwyth, name: Aberystwyth, at: 95m57ch, tiploc: ABRYSTH, terminus: true, worked-by: machynlleth, platform-names: [1]}
    places:
      - {tiploc: BORTH, name: Borth, at: 87m28ch}
      - {tiploc: PANYPER, name: Pant-y-Peron, at: 90m05ch}
      - {tiploc: LANBDRN, name: Llanbadarn, at: 94m66ch}
  - id: coast
    method: ertms-level-2
    single: true
    mph: 55
    boxes:
      - {id: dovey-north, at: 79m26ch, joint: dovey-north, worked-by: machynlleth}
      - {id: tywyn, name: Tywyn, at: 88m56ch, tiploc: TYWYN, worked-by: machynlleth, platform-names: [2, 1]}
      - {id: barmouth, name: Barmouth, at: 100m46ch, tiploc: BRMOUTH, worked-by: machynlleth, turn-back: [down], platform-names: [2, 1]}
      - {id: harlech, name: Harlech, at: 111m08ch, tiploc: HRLC, worked-by: machynlleth, platform-names: [2, 1]}
      - {id: porthmadog, name: Porthmadog, at: 119m74ch, tiploc: PRTHMDG, worked-by: machynlleth, platform-names: [2, 1]}
      - {id: pwllheli, name: Pwllheli, at: 132m66ch, tiploc: PWLHELI, terminus: true, worked-by: machynlleth, platform-names: [1]}
    places:
      - {tiploc: PENHELG, name: Penhelig, at: 84m08ch}
      - {tiploc: ABDVY, name: Aberdovey, at: 85m00ch}
      - {tiploc: TONFNAU, name: Tonfanau, at: 91m08ch}
      - {tiploc: LYNGRIL, name: Llwyngwril, at: 95m19ch}
      - {tiploc: FRBN, name: Fairbourne, at: 97m70ch}
      - {tiploc: MFAM, name: Morfa Mawddach, at: 99m00ch}
      - {tiploc: LNAB, name: Llanaber, at: 102m13ch}
      - {tiploc: TALB, name: Talybont, at: 104m38ch}
      - {tiploc: DYFRYNA, name: Dyffryn Ardudwy, at: 105m51ch}
      - {tiploc: LBDR, name: Llanbedr, at: 107m67ch}
      - {tiploc: PSRN, name: Pensarn, at: 108m44ch}
      - {tiploc: LNDW, name: Llandanwg, at: 109m17ch}
      - {tiploc: TYGWYN, name: Tygwyn, at: 113m55ch}
      - {tiploc: TLSRNAU, name: Talsarnau, at: 114m43ch}
      - {tiploc: LNDC, name: Llandecwyn, at: 115m64ch}
      - {tiploc: PRHN, name: Penrhyndeudraeth, at: 116m47ch}
      - {tiploc: MINFORD, name: Minffordd, at: 117m59ch}
      - {tiploc: CRICCTH, name: Criccieth, at: 124m73ch}
      - {tiploc: PENYCHN, name: Penychain, at: 129m32ch}
      - {tiploc: ABRE, name: Abererch, at: 130m77ch}

# Dovey Junction: a loop, and beyond it the points where the coast line leaves.
#
#   east ---+--- down ---+---+--- south, to Aberystwyth
#            \--- up ---/     \-- north, to Pwllheli
tracks:
  - {id: dovey-e, from: dovey-east, to: dovey-1, metres: 100, circuit: dovey-east, box: machynlleth}
  - {id: dovey-down-in, from: dovey-1, to: dovey-2, metres: 100, one-way: down, circuit: dovey-east, box: machynlleth}
  - {id: dovey-up-out, from: dovey-1, to: dovey-3, metres: 100, one-way: up, circuit: dovey-east, box: machynlleth}
  - {id: dovey-down, from: dovey-2, to: dovey-4, line: dovey, miles: [78m73ch, 79m13ch], one-way: down, platform: 2, circuit: dovey-down-platform, box: machynlleth}
  - {id: dovey-up, from: dovey-3, to: dovey-5, line: dovey, miles: [78m73ch, 79m13ch], one-way: up, platform: 1, circuit: dovey-up-platform, box: machynlleth}
  - {id: dovey-down-out, from: dovey-4, to: dovey-6, metres: 100, one-way: down, circuit: dovey-west, box: machynlleth}
  - {id: dovey-up-in, from: dovey-5, to: dovey-6, metres: 100, one-way: up, circuit: dovey-west, box: machynlleth}
  - {id: dovey-w, from: dovey-6, to: dovey-7, metres: 60, circuit: dovey-west, box: machynlleth}
  - {id: dovey-s, from: dovey-7, to: dovey-south, metres: 100, circuit: dovey-west, box: machynlleth}
  - {id: dovey-n, from: dovey-7, to: dovey-north, metres: 100, mph: 25, circuit: dovey-west, box: machynlleth}
points:
  - {id: dovey-east-points, box: machynlleth, toe: dovey-e, normal: dovey-down-in, reverse: dovey-up-out}
  - {id: dovey-west-points, box: machynlleth, toe: dovey-w, normal: dovey-down-out, reverse: dovey-up-in}
  - {id: dovey-junction, box: machynlleth, toe: dovey-w, normal: dovey-s, reverse: dovey-n}
signals:
  - {id: dovey-down-starter, box: machynlleth, kind: starter, form: marker, track: dovey-down, facing: down}
  - {id: dovey-up-starter, box: machynlleth, kind: starter, form: marker, track: dovey-up, facing: up}
places:
  - {tiploc: DOVYJN, name: Dovey Junction, line: dovey, at: 79m03ch}
