import assert from "node:assert/strict";
import { test } from "node:test";
import { inPlateWords, namesAt } from "../../main/resources/static/js/box/names.js";

const names = namesAt(
  {
    box: "a",
    tracks: [{ circuit: "a-up-platform" }],
    points: [],
    signals: [{ id: "a-up-starter", name: "Up Starter", number: 7 }],
    sections: [{ id: "a-bank-up", name: "Bank Top", sends: "up", method: "absolute-block" }],
  },
  { boxes: [{ id: "bank", name: "Bank Top" }] },
);

test("a refusal is put in the words of the box's plates, and says what it names", () => {
  const found = [];
  assert.equal(
    inPlateWords("a-up-starter is locked until bank gives Line Clear on a-bank-up", names, (id) => found.push(id)),
    "Up Starter (7) is locked until Bank Top gives Line Clear on the Up line to Bank Top.",
  );
  assert.deepEqual(found, ["a-up-starter", "bank", "a-bank-up"]);
});

test("an id that only begins like a known one is left alone", () => {
  assert.equal(inPlateWords("a-up-platform and a-up-platform-2", names), "The up platform track and a-up-platform-2.");
});
