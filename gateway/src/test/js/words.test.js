import assert from "node:assert/strict";
import { test } from "node:test";
import { bellMeaning, boxName, lateness, legend, occupancy } from "../../main/resources/static/js/words.js";

test("a train is late from half a minute", () => {
  assert.deepEqual([0, 29, 30, 1680].map(lateness), ["On time", "On time", "1 min late", "28 min late"]);
});

test("a silent section never shows as clear", () => {
  assert.deepEqual(
    ["unknown", "normal", "clear", "line-clear", "staff-out", "train-on-line", "occupied"].map(occupancy),
    ["unknown", "clear", "clear", "given", "given", "occupied", "occupied"],
  );
});

test("a bell code means what the layout says", () => {
  const layout = { bells: { "train-out-of-section": "2-1-2", "class-6": "5" } };
  assert.equal(bellMeaning(layout, "2-1-2"), "Train out of section");
  assert.equal(bellMeaning(layout, "5"), "Is line clear for a class 6 train?");
});

test("a word or a box with no name of its own is shown as the API spells it", () => {
  assert.deepEqual(["line-clear", "staff-out"].map(legend), ["Line Clear", "Staff out"]);
  assert.equal(boxName({ boxes: [] }, "world"), "world");
});
