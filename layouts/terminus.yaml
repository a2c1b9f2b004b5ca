# An invented city terminus and its approaches, under track circuit block.
#
#   Kingsgate ====== four tracks ====== Elm Park ====== four tracks ====== Marsh Junction === to Harbury
#   6 platforms, 2 carriage sidings                                                       \-- Saltings
format: 1
name: Kingsgate
lines:
  - id: main
    method: track-circuit-block
    signals: four-aspect
    tracks: 4
    mph: 60
    boxes:
      - id: kingsgate
        name: Kingsgate
        at: 0m00ch
        tiploc: KNGSGTE
        terminus: 6
        carriage-sidings: 2
        platforms: permissive-platform
        standing-metres: 280
      - {id: elm-park, name: Elm Park, at: 3m20ch, tiploc: ELMPARK, standing-metres: 280, crossovers: true}
      - {id: marsh, name: Marsh Junction, at: 6m60ch, tiploc: MARSHJN, standing-metres: 280, platforms: attaching-platform, runs-on: true}
    places:
      - {tiploc: CANALRD, name: Canal Road, at: 1m50ch}
  - id: branch
    method: track-circuit-block
    mph: 50
    boxes:
      - {id: marsh, at: 0m00ch}
      - {id: saltings, name: Saltings, at: 2m00ch, tiploc: SALTNGS, terminus: 2, standing-metres: 200, worked-by: marsh}
