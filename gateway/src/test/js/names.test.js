import assert from "node:assert/strict";
import { test } from "node:test";
import { inWords, namesFrom, sentence, withNames } from "../../main/resources/static/js/names.js";

const names = namesFrom(
  {
    boxes: [
      { id: "a", name: "Ashby" },
      { id: "junction", name: "Bank Top" },
    ],
  },
  {
    "a-up-starter": "Up Starter (7)",
    "a-up-platform": "the Up Platform track",
    "a-bank-up": "the Up line from Ashby to Bank Top",
    "a-up-starter:t4": "the route from Up Starter (7) to platform 4",
  },
);

test("a refusal is put in the words of the box's plates", () => {
  assert.equal(
    sentence("a-up-starter is locked until junction gives Line Clear on a-bank-up", names),
    "Up Starter (7) is locked until Bank Top gives Line Clear on the Up line from Ashby to Bank Top.",
  );
  assert.equal(
    inWords("there is a collar on the route a-up-starter:t4", names),
    "there is a collar on the route from Up Starter (7) to platform 4",
  );
});

test("an id that only begins like a known one is left alone", () => {
  assert.equal(inWords("a-up-platform and a-up-platform-2", names), "the Up Platform track and a-up-platform-2");
});

test("an ordinary word is not taken for the box that has it as an id", () => {
  assert.equal(
    inWords("a has a train at the junction, which came from a", names),
    "Ashby has a train at the junction, which came from Ashby",
  );
});

test("what a person typed keeps its ordinary words", () => {
  assert.equal(
    withNames("a tree is down near junction, on a-bank-up", names),
    "a tree is down near junction, on the Up line from Ashby to Bank Top",
  );
});
