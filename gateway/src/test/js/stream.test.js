import assert from "node:assert/strict";
import { test } from "node:test";
import { apply } from "../../main/resources/static/js/stream.js";

function snapshot(boxes, sections) {
  const railway = {};
  apply(railway, { type: "snapshot", boxes, sections, trains: [] });
  return railway;
}

test("a message replaces its own box", () => {
  const railway = snapshot(
    [
      { id: "a", online: true },
      { id: "b", online: true },
    ],
    [],
  );
  assert.equal(apply(railway, { type: "box", box: { id: "b", online: false } }), true);
  assert.deepEqual(
    [...railway.boxes.values()].map((box) => box.online),
    [true, false],
  );
});

test("a section may have the id of a box", () => {
  const railway = snapshot([{ id: "a" }, { id: "branch" }], [{ id: "branch" }, { id: "main" }]);
  apply(railway, { type: "section", section: { id: "branch", state: "staff-out" } });
  apply(railway, { type: "box", box: { id: "branch" } });
  assert.deepEqual([...railway.sections.values()], [{ id: "branch", state: "staff-out" }, { id: "main" }]);
});

test("a type of message from a later release changes nothing", () => {
  assert.equal(apply(snapshot([], []), { type: "weather" }), false);
});
