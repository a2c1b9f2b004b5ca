import assert from "node:assert/strict";
import { test } from "node:test";
import { bookOf, stationsAndRemarks } from "../../main/resources/static/js/register/rows.js";

const diagram = {
  signals: [],
  routes: [],
  timingPoints: ["BBOX"],
  sections: [
    { id: "a-b-up", method: "absolute-block", receives: "up" },
    { id: "b-c-up", method: "absolute-block", sends: "up" },
  ],
};

const place = {
  diagram,
  names: new Map([
    ["a-b-up", "the Up line"],
    ["b", "B"],
  ]),
  placeName: () => "Bramley",
};

function entry(time, type, section, train, number) {
  return {
    time: `2020-02-22T${time}:00`,
    box: "b",
    node: "b/block",
    type,
    section,
    train,
    event: { movement: { number } },
  };
}

function columns(entries, timings = []) {
  return bookOf(entries, timings, place).trains.map((row) =>
    [row.train, ...Object.keys(row.cells), ...(row.station ? [row.station] : []), ...row.remarks].join(", "),
  );
}

test("a train's messages with both neighbours share one line, with its arrival", () => {
  const arrival = { time: "2020-02-22T07:04:00", train: "2H04", event: { tiploc: "BBOX", timing: "arrived" } };
  assert.deepEqual(
    columns(
      [
        entry("07:00", "offer", "a-b-up", "2H04", 1),
        entry("07:00", "accept", "a-b-up", "2H04", 1),
        entry("07:02", "offer", "b-c-up", "2H04", 1),
      ],
      [arrival],
    ),
    ["2H04, rear offered, rear accepted, advance offered, arrived, Bramley"],
  );
});

test("a train that is cancelled and offered again has a second line", () => {
  assert.deepEqual(
    columns([
      entry("07:00", "offer", "a-b-up", "2H04", 1),
      entry("07:01", "cancelling", "a-b-up", "2H04", 1),
      entry("07:05", "offer", "a-b-up", "2H04", 2),
    ]),
    ["2H04, rear offered, rear cancelled, Cancelled 07:01", "2H04, rear offered"],
  );
});

test("a headcode that is seen hours later is another train", () => {
  assert.deepEqual(
    columns([entry("07:00", "offer", "a-b-up", "2H04", 1), entry("12:00", "offer", "b-c-up", "2H04", 1)]),
    ["2H04, rear offered", "2H04, advance offered"],
  );
});

test("where a box has several timing points, the book shows the first stop and its platform", () => {
  const timed = (time, tiploc, timing, more) => ({
    time: `2020-02-22T${time}:00`,
    train: "2H04",
    event: { tiploc, timing, ...more },
  });
  const [row] = bookOf(
    [entry("07:00", "offer", "a-b-up", "2H04", 1)],
    [
      timed("07:02", "JUNCTN", "passed"),
      timed("07:04", "BBOX", "arrived", { platform: "2", bookedPlatform: "1" }),
      timed("07:05", "BBOX", "departed"),
      timed("07:07", "JUNCTN", "passed"),
    ],
    { ...place, diagram: { ...diagram, timingPoints: ["BBOX", "JUNCTN"] } },
  ).trains;
  assert.deepEqual(
    [row.cells.arrived.time, row.cells.departed.time, row.station],
    ["2020-02-22T07:04:00", "2020-02-22T07:05:00", "Bramley, platform 2, booked 1"],
  );
});

test("a remark goes on its own line's page, and one about the whole box on both", () => {
  const alarm = { ...entry("07:00", "emergency-alarm", "a-b-up"), event: { from: "b" } };
  const duty = { ...entry("07:01", "sign-on"), event: { signaller: "jo" } };
  const refused = {
    ...entry("07:02", "refused", "a-b-up"),
    actor: "jo",
    event: { refusal: { detail: "a-b-up is blocked", rule: "AB-1" } },
  };
  assert.deepEqual(
    bookOf([alarm, duty, refused], [], place).across.map(({ direction, words }) => [direction, words]),
    [
      ["up", "Emergency alarm from B for the Up line"],
      [undefined, "jo on duty"],
      ["up", "Refused to jo: The Up line is blocked. Rule AB-1"],
    ],
  );
});

test("a train's later stops on the same box's track are named, with their times", () => {
  const timed = (time, tiploc, timing) => ({ time: `2020-02-22T${time}:00`, train: "2H04", event: { tiploc, timing } });
  const [row] = bookOf(
    [entry("07:00", "offer", "a-b-up", "2H04", 1)],
    [timed("07:04", "BBOX", "departed"), timed("07:10", "HALT", "arrived"), timed("07:11", "HALT", "departed")],
    { ...place, placeName: (tiploc) => tiploc, diagram: { ...diagram, timingPoints: ["BBOX", "HALT"] } },
  ).trains;
  assert.equal(stationsAndRemarks(row), "BBOX. HALT arr. 07:10, dep. 07:11");
});
