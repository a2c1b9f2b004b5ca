# An invented railway, on which every other method of working adjoins track circuit block.
#
#                                        Northfield ---tokenless--- Highmoor ---tokenless--- Lakeside
#                                       /
#   Westby ===absolute block=== Central ===track circuit block=== Eastgate ---ERTMS--- Fenwick --- Saltmouth
#                              /
#   Quarry ---one train, staff
format: 1
name: Central Junction
boxes:
  - {id: central, name: Central, at: 6m00ch}
lines:
  - id: west
    method: absolute-block
    mph: 60
    boxes:
      - {id: westby, name: Westby, at: 1m40ch, tiploc: WESTBY, platform-names: [1, 2], turn-back: [up]}
      - {id: central-west, at: 5m43ch, down-joint: down-west, up-joint: up-west, worked-by: central}
  - id: quarry
    method: one-train-working
    staff: true
    mph: 40
    boxes:
      - {id: quarry, name: Quarry, at: 2m00ch, tiploc: QUARRY, terminus: true, worked-by: central}
      - {id: central-quarry, at: 5m59ch, joint: quarry, worked-by: central}
  - id: east
    method: track-circuit-block
    signals: four-aspect
    mph: 60
    boxes:
      - {id: central-east, at: 6m49ch, down-joint: down-east, up-joint: up-east, worked-by: central}
      - id: eastgate
        name: Eastgate
        at: 11m40ch
        tiploc: EASTGTE
        platform-names: [1, 2]
        onward: {method: ertms-level-2, single: true, mph: 60}
      - {id: fenwick, name: Fenwick, at: 16m00ch, tiploc: FENWICK, platform-names: [1, 2], worked-by: eastgate}
      - {id: saltmouth, name: Saltmouth, at: 20m00ch, tiploc: SALTMTH, terminus: true, worked-by: eastgate}
  - id: north
    method: track-circuit-block
    mph: 60
    boxes:
      - {id: central-north, at: 6m39ch, down-joint: down-north, up-joint: up-north, worked-by: central}
      - id: northfield
        name: Northfield
        at: 10m00ch
        tiploc: NRTHFLD
        platform-names: [1, 2]
        turn-back: [down]
        onward: {method: tokenless-block, mph: 50}
      - {id: highmoor, name: Highmoor, at: 14m00ch, tiploc: HIGHMR, platform-names: [1, 2]}
      - {id: lakeside, name: Lakeside, at: 18m00ch, tiploc: LAKESDE, terminus: true}

# Central, with Down trains running from left to right:
#
#                    /--- goods loop ---T--\
#   down-west ----+-+----- platform 1 ------+----+--+--------- tunnel --- down-east
#                /                              /    \
#   up-west --+-+--------- platform 2 ----+----+--+---X------- tunnel --- up-east
#            /                             \       \   \----------------- down-north
#   quarry -/                             siding    \-------------------- up-north
tracks:
  # The Down line
  - {id: d-outer, from: down-west, to: d1, metres: 420, one-way: down, circuit: central-down-overlap, box: central}
  - {id: d-west, from: d1, to: d2, metres: 40, one-way: down, circuit: central-down-west, box: central}
  - {id: d-neck, from: d2, to: d3, metres: 40, circuit: central-down-west, box: central}
  - {id: d-in, from: d3, to: d4, metres: 40, circuit: central-down-west, box: central}
  - {id: d-platform, from: d4, to: d5, line: central, miles: [5m70ch, 6m10ch], is: permissive-platform, platform: 1, circuit: central-down-platform, box: central}
  - {id: d-out, from: d5, to: d6, metres: 100, one-way: down, circuit: central-down-east, box: central}
  - {id: d-east, from: d6, to: d7, metres: 100, one-way: down, circuit: central-down-east, box: central}
  - {id: d-cross, from: d7, to: d8, metres: 60, one-way: down, circuit: central-down-junction, box: central}
  - {id: d-toe, from: d8, to: d9, metres: 60, one-way: down, circuit: central-down-junction, box: central}
  - {id: d-main, from: d9, to: d10, metres: 60, one-way: down, circuit: central-down-junction, box: central}
  - {id: d-tunnel, from: d10, to: down-east, metres: 400, one-way: down, is: tunnel, circuit: central-down-tunnel, box: central}
  # The goods loop, with trap points at its exit
  - {id: g-in, from: d3, to: g1, metres: 40, one-way: down, mph: 20, circuit: central-down-west, box: central}
  - {id: g-loop, from: g1, to: g2, line: central, miles: [5m70ch, 6m10ch], one-way: down, mph: 20, is: goods-line, circuit: central-goods-loop, box: central}
  - {id: g-out, from: g2, to: g3, metres: 40, one-way: down, mph: 20, circuit: central-down-east, box: central}
  - {id: g-spur, from: g3, to: g4, metres: 20, one-way: up, mph: 5, circuit: central-down-east, box: central}
  - {id: g-join, from: g3, to: d6, metres: 60, one-way: down, mph: 20, circuit: central-down-east, box: central}
  # The Up line
  - {id: u-exit, from: up-west, to: u1, metres: 380, one-way: up, circuit: central-up-advance, box: central}
  - {id: u-main, from: u1, to: u2, metres: 40, one-way: up, circuit: central-up-west, box: central}
  - {id: u-neck, from: u2, to: u3, metres: 40, circuit: central-up-west, box: central}
  - {id: u-out, from: u3, to: u4, metres: 80, circuit: central-up-west, box: central}
  - {id: u-platform, from: u4, to: u5, line: central, miles: [5m70ch, 6m10ch], platform: 2, circuit: central-up-platform, box: central}
  - {id: u-in, from: u5, to: u6, metres: 100, circuit: central-up-east, box: central}
  - {id: u-frame, from: u6, to: u7, metres: 100, circuit: central-up-east, box: central}
  - {id: u-east, from: u7, to: u8, metres: 60, one-way: up, circuit: central-up-east, box: central}
  - {id: u-toe, from: u8, to: u9, metres: 30, one-way: up, circuit: central-up-junction, box: central}
  - {id: u-main-in, from: u9, to: u10, metres: 60, one-way: up, circuit: central-up-junction, box: central}
  - {id: u-diamond, from: u10, to: u11, metres: 30, one-way: up, circuit: central-diamond, box: central}
  - {id: u-tunnel, from: u11, to: up-east, metres: 400, one-way: up, is: tunnel, circuit: central-up-tunnel, box: central}
  # The double junction. The Down branch crosses the Up main on the level.
  - {id: b-down, from: d9, to: b1, metres: 40, one-way: down, mph: 40, circuit: central-down-junction, box: central}
  - {id: b-diamond, from: b1, to: b2, metres: 30, one-way: down, mph: 40, crosses: u-diamond, circuit: central-diamond, box: central}
  - {id: b-out, from: b2, to: down-north, metres: 200, one-way: down, mph: 40, circuit: central-down-branch, box: central}
  - {id: b-up, from: u9, to: b3, metres: 60, one-way: up, mph: 40, circuit: central-up-junction, box: central}
  - {id: b-in, from: b3, to: up-north, metres: 200, one-way: up, mph: 40, circuit: central-up-branch, box: central}
  # The crossovers, the ground frame's siding and the quarry branch
  - {id: x-west-up, from: u3, to: x1, metres: 20, mph: 20, circuit: central-up-west, box: central}
  - {id: x-west-down, from: x1, to: d2, metres: 20, mph: 20, circuit: central-down-west, box: central}
  - {id: x-east-up, from: u7, to: x2, metres: 30, mph: 20, circuit: central-up-east, box: central}
  - {id: x-east-down, from: x2, to: d8, metres: 30, mph: 20, circuit: central-down-junction, box: central}
  - {id: s-neck, from: u6, to: s1, metres: 30, mph: 10, circuit: central-up-east, box: central}
  - {id: s-siding, from: s1, to: s2, metres: 200, mph: 10, circuit: central-siding, box: central}
  - {id: q-neck, from: q1, to: u2, metres: 40, mph: 20, circuit: central-up-west, box: central}
  - {id: q-stub, from: quarry, to: q1, metres: 60, mph: 20, circuit: central-quarry, box: central}
points:
  - id: central-west-crossover
    box: central
    toe: d-neck
    normal: d-west
    reverse: x-west-down
    other-end: {toe: u-neck, normal: u-out, reverse: x-west-up}
  - id: central-east-crossover
    box: central
    toe: u-frame
    normal: u-east
    reverse: x-east-up
    other-end: {toe: d-toe, normal: d-cross, reverse: x-east-down}
  - {id: central-loop-entry, box: central, toe: d-neck, normal: d-in, reverse: g-in}
  - {id: central-loop-trap, box: central, toe: g-out, normal: g-spur, reverse: g-join}
  - {id: central-loop-exit, box: central, toe: d-east, normal: d-out, reverse: g-join}
  - {id: central-down-junction, box: central, toe: d-toe, normal: d-main, reverse: b-down}
  - {id: central-up-junction, box: central, toe: u-toe, normal: u-main-in, reverse: b-up}
  - {id: central-quarry-points, box: central, toe: u-neck, normal: u-main, reverse: q-neck}
  - {id: central-ground-frame, box: central, toe: u-in, normal: u-frame, reverse: s-neck, ground-frame: true}
signals:
  - {id: central-down-starter, box: central, kind: starter, form: four-aspect, working: semi-automatic, track: d-platform, facing: down}
  - {id: central-loop-starter, box: central, kind: starter, form: three-aspect, overlap-metres: 0, track: g-loop, facing: down}
  - {id: central-up-starter, box: central, kind: starter, form: two-aspect, overlap-metres: 100, track: u-platform, facing: up}
  - {id: central-down-turnback, box: central, kind: shunt, form: two-aspect, track: d-platform, facing: up}
  - {id: central-up-turnback, box: central, kind: shunt, form: three-aspect, overlap-metres: 0, track: u-platform, facing: down}
  - {id: central-siding-exit, box: central, kind: shunt, form: two-aspect, track: s-siding, facing: up}
routes:
  # The track graph cannot see that these points also keep a Down train off the crossing.
  - {id: "central-east-up-home:central-up-starter", flank-normal: [central-down-junction]}
places:
  - {tiploc: CENTRAL, name: Central, line: central, at: 6m00ch}
instructions:
  - {section: northfield-highmoor, allows: [modified-working]}
  - {section: westby-central-west-down, allows: [restricted-acceptance]}
