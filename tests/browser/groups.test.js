// Tests the attributes and the totals by group that a report shows.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShows, cardOf, cellsOf, read, wardrop, withReport, write } from "./support.js";

const MARKUP = "<img src=x>";

write(
  "roads.csv",
  `id,from,to,time,capacity,length,WARD,=CODE,flow_2020,SEEN
a,1,2,10,100,4,${MARKUP},007,1,220
b,1,2,20,200,6,East,=1+1,2,
c,2,3,4,300,1,East,6,3,280
d,3,2,4,300,1,,,4,280
`,
);
write("trips.csv", "origin,destination,trips\n1,3,300\n");
write(
  "base.xml",
  `<scenario><network file='roads.csv' length-unit='km'/><class name='car' demand='trips.csv'/>
  <turn from='a' to='c' penalty='1'/><attributes names='WARD,=CODE,flow_2020'/><group by='WARD'/>
  <counts is='SEEN' both-ways='true'/></scenario>`,
);
write("shut.xml", "<scenario base='base.xml'><close link='b'/></scenario>");
wardrop("run", "base.xml", "shut.xml", "-o", ".");

test("the link table has the attributes as text, and sorts by them", () =>
  withReport("base", async (page) => {
    await page.click('#link-table button:text-is("=CODE")');
    const rows = await cellsOf(page.locator("#link-table"));
    assert.deepEqual(
      rows.map((cells) => cells.slice(-3)),
      [
        ["East", "6", "3"],
        [MARKUP, "007", "1"],
        ["East", "=1+1", "2"],
        ["", "", "4"],
      ],
    );
    assert.equal(await page.locator("#layer option").count(), 1);
    assert.equal(await page.locator("img").count(), 0);
  }));

test("groups add up to the totals, and a two-way count names both links", async () => {
  const summary = JSON.parse(read("base/summary.json"));
  wardrop("report", "base");
  await withReport("base", async (page) => {
    const rows = await cardOf(page, "Totals by WARD");
    assert.deepEqual(
      rows.map(([name]) => name),
      [MARKUP, "East", "Without a value", "At turns", "All"],
    );
    assertShows(rows[4][2], summary.vehicle_distance);
    assertShows(rows[4][3], summary.total_time / 60);
    assertShows(rows[1][6], 300 / 280);
    assert.equal(await page.locator('button:text-is("c + d")').count(), 1);
  });
});

test("a comparison has each group before and after", async () => {
  wardrop("compare", "base", "shut", "-o", "change");
  wardrop("report", "change");
  const { before, after } = JSON.parse(read("change/comparison.json"));
  await withReport("change", async (page) => {
    const rows = await cardOf(page, "Changes by WARD");
    assertShows(rows[1][2], 300);
    assertShows(rows[4][1], before.vehicle_distance);
    assertShows(rows[4][6], after.vehicle_hours - before.vehicle_hours);
  });
});
