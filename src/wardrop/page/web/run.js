// The report of one assignment, from summary.json, links.csv and the files of its analyses.
import { conflictPanel, countPanels } from "./counts.js";
import { card, table, wide } from "./dom.js";
import { CsvTable } from "./files.js";
import { amount, fixed } from "./format.js";
import { groupPanels } from "./groups.js";
import { inducedFigures, responsePanel } from "./induced.js";
import { flowLayer, volumeCapacityLayer } from "./layers.js";
import { attributeColumns, column, convergencePanel, linksOf, nameOf } from "./panels.js";
import { problemOf, runVerdict } from "./responses.js";

/** @typedef {import("./files.js").Files} Files */

/**
 * Returns the units that totals of vehicles × time and vehicles × length are shown in, and what to
 * divide the files' totals by for them.
 * @param {Summary["units"]} units
 */
export function measuresOf({ time, length }) {
  const [unit, divisor] = { m: ["km", 1000], ft: ["mi", 5280] }[length ?? ""] ?? [length, 1];
  return {
    time: time
      ? { unit: "vehicle-hours", divisor: 60 }
      : { unit: "vehicles × the files' time unit", divisor: 1 },
    distance: {
      unit: unit
        ? `vehicle-${unit === "mi" ? "miles" : unit}`
        : "vehicles × the files' length unit",
      divisor: Number(divisor),
    },
  };
}

/**
 * Returns the unit of a link's total flow.
 * @param {Summary} summary
 */
export function flowUnitOf({ classes = {} }) {
  return Object.values(classes).some(({ pce }) => pce !== 1) ? "PCE" : "vehicles";
}

/**
 * Returns the headline figures, given each link's ratio of volume to capacity.
 * @param {Summary} summary
 * @param {Float64Array} ratios
 * @returns {Figure[]}
 */
function runFigures(summary, ratios) {
  const { time, distance } = measuresOf(summary.units);
  const hours = summary.period_hours;
  return [
    {
      label: "Trips assigned",
      value: amount(summary.trips.assigned),
      unit: hours === 1 ? "vehicles" : `vehicles in ${amount(hours)} hours`,
    },
    ...inducedFigures(summary),
    { label: "Travel time", value: amount(summary.total_time / time.divisor), unit: time.unit },
    {
      label: "Distance",
      value: amount(summary.vehicle_distance / distance.divisor),
      unit: distance.unit,
    },
    {
      label: "Mean trip time",
      value: amount(summary.total_time / summary.trips.assigned),
      unit: summary.units.time ?? "in the files' time unit",
    },
    {
      label: "Over capacity",
      value: fixed(ratios.filter((ratio) => ratio > 1).length),
      unit: `of ${fixed(ratios.length)} links`,
    },
    ...(summary.toll_revenue > 0
      ? [
          {
            label: "Toll revenue",
            value: amount(summary.toll_revenue),
            unit: "in the files' currency",
          },
        ]
      : []),
  ];
}

/**
 * Returns a layer for each selected link, with the flows of its users summed over the classes.
 * @param {CsvTable} csv select_link_flows.csv
 * @param {Links} links
 */
function selectLinkLayers(csv, { ids }) {
  const linkOf = new Map(csv.rows.length > 0 ? ids.map((id, link) => [id, link]) : []);
  const [selected, users, flows] = [
    csv.texts("selected_link_id"),
    csv.texts("link_id"),
    csv.numbers("flow"),
  ];
  const sums = new Map([...new Set(selected)].map((id) => [id, new Float64Array(ids.length)]));
  selected.forEach((id, row) => {
    (sums.get(id) ?? [])[linkOf.get(users[row]) ?? 0] += flows[row];
  });
  const picked = { colour: "#bf3a2b", label: "selected", mark: "•" };
  return [...sums].map(([id, sum]) => ({
    ...flowLayer(`Users of link ${id}`, "vehicles", sum, picked, (link) => ids[link] === id),
    hasOwnValues: true,
  }));
}

/**
 * Returns the card with each class's totals.
 * @param {Summary} summary
 */
function classPanel({ classes = {}, units }) {
  const { time, distance } = measuresOf(units);
  const rows = Object.entries(classes).map(([name, own]) => [
    name,
    amount(own.pce),
    amount(own.trips_assigned),
    amount(own.total_time / time.divisor),
    amount(own.vehicle_distance / distance.divisor),
    amount(own.toll_revenue),
  ]);
  return wide(
    card(
      "Classes",
      table(
        ["Class", "PCE", "Trips", `Time, ${time.unit}`, `Distance, ${distance.unit}`, "Tolls paid"],
        rows,
        1,
      ),
    ),
  );
}

/**
 * Returns the report of an assignment.
 * @param {Files} files
 * @param {Summary} summary
 * @returns {ReportContent}
 */
export function runReport(files, summary) {
  const csv = new CsvTable(files.get("links.csv"));
  const links = linksOf(csv);
  const [flows, times, costs, ratios] = ["flow", "time", "cost", "volume_capacity_ratio"].map(
    (name) => csv.numbers(name),
  );
  const classes = csv.names.filter((name) => name.startsWith("flow_"));
  const byClass =
    classes.length > 1
      ? classes.map((name) => ({ name: name.slice("flow_".length), flows: csv.numbers(name) }))
      : [];
  const unit = flowUnitOf(summary);
  const inTime = summary.units.time ? ", min" : "";
  return {
    kind: `Traffic assignment · ${problemOf(summary)}`,
    title: nameOf(summary),
    verdict: runVerdict(summary),
    figures: runFigures(summary, ratios),
    links,
    columns: [
      column(`Flow, ${unit}`, flows),
      column("Volume / capacity", ratios, 2),
      column(`Time${inTime}`, times, 2),
      column(`Cost${inTime}`, costs, 2),
      ...byClass.map((own) => column(`${own.name}, vehicles`, own.flows)),
      ...attributeColumns(csv),
    ],
    layers: [
      volumeCapacityLayer("All traffic", unit, flows, ratios, times),
      ...byClass.map((own) =>
        volumeCapacityLayer(`Class ${own.name}`, "vehicles", own.flows, ratios, times),
      ),
      ...selectLinkLayers(new CsvTable(files.get("select_link_flows.csv")), links),
    ],
    runs: [{ folder: "", label: summary.method, summary }],
    panels: (show) => [
      ...responsePanel(files, summary),
      ...convergencePanel(files, [{ folder: "", label: summary.method }], summary.settings.gap),
      ...countPanels(files, summary, links, show),
      ...(summary.estimation ? [] : conflictPanel(files, links, show)),
      ...(byClass.length > 0 ? [classPanel(summary)] : []),
      ...groupPanels(new CsvTable(files.get("groups.csv")), measuresOf(summary.units).distance),
    ],
  };
}
