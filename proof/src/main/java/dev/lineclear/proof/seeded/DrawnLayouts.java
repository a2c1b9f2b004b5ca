package dev.lineclear.proof.seeded;

import java.util.List;

/** Small railways with what the short form cannot describe: bays, ground frames, flat crossings and each way of working a marker. */
final class DrawnLayouts {
    private static final String CROSSOVERS = """
            format: 1
            boxes: [{id: w}]
            boundaries: [{joint: u0}, {joint: u8}, {joint: d0}, {joint: d8}]
            tracks:
              - {id: up-exit, from: u0, to: u1, metres: 400, one-way: up, circuit: up-exit, box: w}
              - {id: up-west, from: u1, to: u2, metres: 400, circuit: up-west, box: w}
              - {id: west-leg, from: u2, to: u3, metres: 100, circuit: west-points, box: w}
              - {id: west-toe, from: u3, to: u4, metres: 100, circuit: west-points, box: w}
              - {id: line, from: u4, to: u5, metres: 900, one-way: up, circuit: line, box: w}
              - {id: near, from: u5, to: u6, metres: 200, one-way: up, circuit: near, box: w}
              - {id: up-east, from: u6, to: u7, metres: 400, circuit: up-east, box: w}
              - {id: up-approach, from: u7, to: u8, metres: 400, circuit: up-approach, box: w}
              - {id: down-west, from: d0, to: d1, metres: 400, one-way: down, circuit: down-west, box: w}
              - {id: down-toe, from: d1, to: d2, metres: 100, one-way: down, circuit: down-points, box: w}
              - {id: down-leg, from: d2, to: d3, metres: 100, one-way: down, circuit: down-points, box: w}
              - {id: down-east, from: d3, to: d8, metres: 2000, one-way: down, circuit: down-east, box: w}
              - {id: cross-down, from: d2, to: x, metres: 30, one-way: up, circuit: down-points, box: w}
              - {id: cross-up, from: x, to: u3, metres: 30, one-way: up, circuit: west-points, box: w}
            points:
              - id: frame
                box: w
                ground-frame: true
                toe: west-toe
                normal: west-leg
                reverse: cross-up
                other-end: {toe: down-toe, normal: down-leg, reverse: cross-down}
            signals:
              - {id: approach, box: w, kind: home, form: three-aspect, track: up-approach, facing: up}
              - {id: entry, box: w, kind: starter, form: three-aspect, track: up-east, facing: up}
              - {id: home, box: w, kind: home, form: three-aspect, track: line, facing: up}
              - {id: exit, box: w, kind: starter, form: two-aspect, track: up-west, facing: up}
              - {id: wrong-way, box: w, kind: home, form: two-aspect, track: near, facing: down}
              - {id: down-home, box: w, kind: starter, form: two-aspect, track: down-west, facing: down}
            sections:
              - {id: up-line, method: track-circuit-block, home: home}
            """;

    private static final String MARKERS = """
            format: 1
            boxes: [{id: cc}]
            boundaries: [{joint: j0}, {joint: j10}]
            tracks:
              - {id: t0, from: j0, to: j1, metres: 500, one-way: down, circuit: t0, box: cc}
              - {id: t1, from: j1, to: j2, metres: 900, one-way: down, circuit: t1, box: cc}
              - {id: t2, from: j2, to: j3, metres: 900, one-way: down, circuit: t2, box: cc}
              - {id: near, from: j3, to: j4, metres: 50, one-way: down, circuit: near, box: cc}
              - {id: far, from: j4, to: j5, metres: 150, one-way: down, circuit: far, box: cc}
              - {id: t3, from: j5, to: j6, metres: 700, one-way: down, circuit: t3, box: cc}
              - {id: t4, from: j6, to: j7, metres: 900, one-way: down, circuit: t4, box: cc}
              - {id: t5, from: j7, to: j8, metres: 900, one-way: down, circuit: t5, box: cc}
              - {id: t6, from: j8, to: j9, metres: 900, one-way: down, circuit: t6, box: cc}
              - {id: t7, from: j9, to: j10, metres: 1000, one-way: down, circuit: t7, box: cc}
            signals:
              - {id: entry, box: cc, kind: starter, form: two-aspect, track: t0, facing: down}
              - {id: controlled, box: cc, kind: intermediate, form: marker, track: t1, facing: down}
              - id: semi
                box: cc
                kind: intermediate
                form: marker
                working: semi-automatic
                overlap-metres: 200
                reduced-overlap-metres: 50
                track: t2
                facing: down
              - {id: fixed, box: cc, kind: intermediate, form: passable-marker, working: automatic, track: t3, facing: down}
              - {id: closable, box: cc, kind: intermediate, form: marker, working: replaceable, track: t4, facing: down}
              - {id: last, box: cc, kind: intermediate, form: marker, track: t5, facing: down}
              - {id: exit, box: cc, kind: starter, form: two-aspect, track: t6, facing: down}
            sections:
              - {id: to-closable, method: ertms-level-2, home: closable}
              - {id: to-last, method: ertms-level-2, home: last}
            """;

    private static final String BRANCH_SIDING = """
            format: 1
            boxes: [{id: j}]
            lines:
              - id: branch
                method: one-train-working
                staff: true
                mph: 40
                boxes:
                  - {id: branch, at: 0m20ch, joint: home, worked-by: j}
                  - {id: end, at: 1m40ch, terminus: true, worked-by: j}
            tracks:
              - {id: bay, from: stop-1, to: exit-1, metres: 250, circuit: bay, box: j}
              - {id: siding, from: stop-2, to: exit-2, metres: 150, circuit: siding, box: j}
              - {id: leg-1, from: exit-1, to: switch, metres: 40, circuit: throat, box: j}
              - {id: leg-2, from: exit-2, to: switch, metres: 40, circuit: throat, box: j}
              - {id: toe, from: switch, to: home, metres: 20, circuit: throat, box: j}
            points:
              - {id: frame, box: j, toe: toe, normal: leg-1, reverse: leg-2, ground-frame: true}
            signals:
              - {id: bay-starter, box: j, kind: starter, track: bay, facing: down}
              - {id: siding-exit, box: j, kind: shunt, track: siding, facing: down}
            """;

    private static final String TWO_BAYS = """
            format: 1
            boxes: [{id: j}]
            lines:
              - id: branch
                method: one-train-working
                mph: 40
                boxes:
                  - {id: branch, at: 0m20ch, joint: home, worked-by: j}
                  - {id: end, at: 1m40ch, terminus: true, worked-by: j}
            tracks:
              - {id: bay-1, from: stop-1, to: exit-1, metres: 150, circuit: bay-1, box: j}
              - {id: bay-2, from: stop-2, to: exit-2, metres: 150, circuit: bay-2, box: j}
              - {id: leg-1, from: exit-1, to: switch, metres: 40, circuit: throat, box: j}
              - {id: leg-2, from: exit-2, to: switch, metres: 40, circuit: throat, box: j}
              - {id: toe, from: switch, to: home, metres: 20, circuit: throat, box: j}
            points:
              - {id: bay-points, box: j, toe: toe, normal: leg-1, reverse: leg-2}
            signals:
              - {id: bay-1-starter, box: j, kind: starter, track: bay-1, facing: down}
              - {id: bay-2-starter, box: j, kind: starter, track: bay-2, facing: down}
            """;

    /** Nothing but the hold itself keeps a train off these, where points would otherwise be locked against it. */
    private static final String FLAT_CROSSINGS = """
            format: 1
            boxes: [{id: w}, {id: x}]
            boundaries: [{joint: m0}, {joint: m10}, {joint: c0}, {joint: c7}]
            tracks:
              - {id: yard, from: m0, to: m1, metres: 400, one-way: down, circuit: yard, box: w}
              - {id: advance, from: m1, to: m2, metres: 200, one-way: down, circuit: advance, box: w}
              - {id: plain, from: m2, to: m3, metres: 1200, one-way: down}
              - {id: berth, from: m3, to: m4, metres: 200, one-way: down, circuit: berth, box: x}
              - {id: west, from: m4, to: m5, metres: 30, one-way: down, crosses: west-cross, circuit: west-diamond, box: x}
              - {id: middle, from: m5, to: m6, metres: 600, one-way: down, circuit: middle, box: x}
              - {id: platform, from: m6, to: m7, metres: 300, one-way: down, circuit: platform, box: x}
              - {id: east, from: m7, to: m8, metres: 30, one-way: down, crosses: east-cross, circuit: east-diamond, box: x}
              - {id: beyond, from: m8, to: m9, metres: 200, one-way: down, circuit: beyond, box: x}
              - {id: exit, from: m9, to: m10, metres: 400, one-way: down, circuit: exit, box: x}
              - {id: goods-in, from: c0, to: c1, metres: 400, one-way: down, circuit: goods-in, box: x}
              - {id: west-cross, from: c1, to: c2, metres: 30, one-way: down, circuit: west-diamond, box: x}
              - {id: goods-loop, from: c2, to: c4, metres: 600, one-way: down, circuit: goods-loop, box: x}
              - {id: east-cross, from: c4, to: c5, metres: 30, one-way: down, circuit: east-diamond, box: x}
              - {id: goods-out, from: c5, to: c7, metres: 400, one-way: down, circuit: goods-out, box: x}
            signals:
              - {id: w-starter, box: w, kind: starter, form: two-aspect, track: yard, facing: down}
              - {id: x-distant, box: x, kind: distant, track: plain, facing: down}
              - {id: x-home, box: x, kind: home, form: three-aspect, track: berth, facing: down}
              - {id: x-starter, box: x, kind: starter, form: two-aspect, overlap-metres: 180, track: platform, facing: down}
              - {id: goods-home, box: x, kind: home, form: two-aspect, track: goods-in, facing: down}
              - {id: goods-exit, box: x, kind: starter, form: two-aspect, overlap-metres: 0, track: goods-loop, facing: down}
            sections:
              - {id: w-x, method: absolute-block, home: x-home}
            """;

    static final List<String> ALL = List.of(CROSSOVERS, MARKERS, BRANCH_SIDING, TWO_BAYS, FLAT_CROSSINGS);

    private DrawnLayouts() {}
}
