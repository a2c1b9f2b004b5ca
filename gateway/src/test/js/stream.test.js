import assert from "node:assert/strict";
import { test } from "node:test";
import { changed } from "../../main/resources/static/js/stream.js";

test("a message replaces its own box, and leaves the last state as it was", () => {
  const before = {
    boxes: [
      { id: "a", online: true },
      { id: "b", online: true },
    ],
    sections: [],
  };
  const after = changed(before, { type: "box", box: { id: "b", online: false } });
  assert.deepEqual(
    after.boxes.map((box) => box.online),
    [true, false],
  );
  assert.equal(before.boxes[1].online, true);
  assert.equal(after.sections, before.sections);
});

test("a section may have the id of a box", () => {
  const before = { boxes: [{ id: "a" }, { id: "branch" }], sections: [{ id: "branch" }, { id: "main" }] };
  const after = changed(changed(before, { type: "box", box: { id: "branch" } }), {
    type: "section",
    section: { id: "branch", state: "staff-out" },
  });
  assert.deepEqual(after.sections, [{ id: "branch", state: "staff-out" }, { id: "main" }]);
});

test("a type of message from a later release changes nothing", () => {
  const before = { boxes: [] };
  assert.equal(changed(before, { type: "weather" }), before);
});
