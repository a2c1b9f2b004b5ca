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
