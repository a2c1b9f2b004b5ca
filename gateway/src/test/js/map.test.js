import assert from "node:assert/strict";
import { test } from "node:test";
import { CELL, planOf } from "../../main/resources/static/js/dashboard/plan.js";
import { searched, whereToStart } from "../../main/resources/static/js/lobby/choosing.js";

function line(...names) {
  return {
    rows: names.flatMap((name, index) => [
      ...(index > 0 ? [{ sections: [`to-${name}`] }] : []),
      { name, box: name, tracks: [] },
    ]),
  };
}

const many = (prefix, length) => Array.from({ length }, (_, index) => `${prefix}${index}`);

test("every station and section of a large railway has a cell of its own", () => {
  const main = many("m", 200);
  const branches = main
    .filter((_, index) => index % 4 === 0)
    .map((junction) => line(junction, ...many(`${junction}b`, 10)));
  const { stations, links, width, height } = planOf({ lines: [line(...main), ...branches], boxes: [] });
  assert.equal(new Set(stations.map(({ name }) => name)).size, 700);
  assert.equal(new Set(stations.map(({ x, y }) => `${x} ${y}`)).size, stations.length);
  assert.equal(new Set(links.flatMap(({ sections }) => sections)).size, 699);
  assert.ok(stations.every(({ x, y }) => x < width && y < height));
});

test("a branch hangs below its junction, and a box on no line is still on the map", () => {
  const { joins, stations } = planOf({
    lines: [line("a", "b", "c"), line("b", "d")],
    boxes: [{ id: "panel", name: "Panel" }],
  });
  assert.deepEqual(
    joins.map(([from, to]) => [to.x - from.x, to.y - from.y]),
    [[0, CELL.height]],
  );
  assert.ok(stations.some(({ box }) => box === "panel"));
});

test("the lobby finds a box by a station that it works", () => {
  const layout = {
    lines: [
      {
        rows: [{ name: "Tywyn", box: "m", miles: [] }, { miles: [0, 10] }, { name: "Shrewsbury", box: "s", miles: [] }],
      },
    ],
    places: [{ name: "Borth", miles: 4 }],
  };
  const boxes = [
    { id: "s", name: "Sutton Bridge" },
    { id: "m", name: "Machynlleth" },
  ];
  assert.deepEqual(
    searched(boxes, layout, " TYW").map(({ id }) => id),
    ["m"],
  );
  assert.equal(searched(boxes, layout, "borth").length, 2);
  assert.deepEqual(
    searched(boxes, layout, "").map(({ id }) => id),
    ["m", "s"],
  );
});

test("a beginner is sent to the box that a train is coming to", () => {
  const sections = [{ id: "a-b", from: "a", to: "b", direction: "down" }];
  const start = whereToStart([{ id: "a" }, { id: "b" }], sections, [{ train: "2H11", direction: "down", box: "a" }]);
  assert.deepEqual(start, { box: { id: "b" }, train: "2H11" });
});
