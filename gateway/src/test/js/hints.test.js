import assert from "node:assert/strict";
import { test } from "node:test";
import { controlOf, step } from "../../main/resources/static/js/box/hints.js";

const diagram = { box: "a", tracks: [], points: [], signals: [], sections: [] };
const layout = { boxes: [{ id: "b", name: "Bank Top" }], bells: { "train-out-of-section": "2-1" } };

test("a bell hint says how to tap the code, and points at that neighbour's tapper", () => {
  assert.deepEqual(step({ type: "bell", to: "b", code: "2-1", repeat: true }, diagram, layout), {
    words: "Bank Top rang “Train out of section”. Repeat it on the tapper: 2, pause, 1.",
    control: "bell b",
  });
});

test("a lever is one control either way, and each position of a commutator is its own", () => {
  const lever = (position) => controlOf({ type: "signal", signal: "a-up-home", position });
  const commutator = (position) => controlOf({ type: "commutator", section: "a-b-up", position });
  assert.equal(lever("on"), lever("off"));
  assert.notEqual(commutator("normal"), commutator("line-clear"));
});

test("each step of an incident is its own control", () => {
  const control = (name) => controlOf({ type: "step", section: "a-b-up", incident: "obstruction", step: name });
  assert.notEqual(control("radio"), control("end"));
});
