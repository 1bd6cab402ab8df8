// The report of what changes from one run to another, from comparison.json and link_changes.csv.
import { card, element, plainButton, table } from "./dom.js";
import { CsvTable, readJson } from "./files.js";
import { amount, decimalsFor, fixed, percentChange, signed, small } from "./format.js";
import { groupChangePanels } from "./groups.js";
import { inducedPanel } from "./induced.js";
import { changeLayer, flowLayer } from "./layers.js";
import { asChange, column, convergencePanel, linksOf, nameOf } from "./panels.js";
import { responds } from "./responses.js";
import { flowUnitOf, measuresOf } from "./run.js";

/** @typedef {import("./files.js").Files} Files */
/** @typedef {{ label: string, unit: string, before: number, after: number }} Total */
/** @typedef {ReturnType<typeof changesOf>} Changes */

/** A change should be this many times the noise to count as clear of it. */
const CLEAR_OF_NOISE = 10;

/** A total that changes by less than this share counts as the same. */
const SAME_TOTAL = 1e-9;

/** How many links the card of the largest changes lists. */
const LARGEST_CHANGES = 8;

/**
 * Returns the totals that are compared, in the units that they are shown in.
 * @param {Comparison} comparison
 * @param {Summary["units"]} units
 * @returns {Total[]}
 */
function totalsOf({ before, after }, units) {
  const { unit, divisor } = measuresOf(units).distance;
  return [
    {
      label: "Travel time",
      unit: "vehicle-hours",
      before: before.vehicle_hours,
      after: after.vehicle_hours,
    },
    {
      label: "Distance",
      unit,
      before: before.vehicle_distance / divisor,
      after: after.vehicle_distance / divisor,
    },
    {
      label: "Toll revenue",
      unit: "in the files' currency",
      before: before.toll_revenue,
      after: after.toll_revenue,
    },
    { label: "Trips", unit: "vehicles", before: before.trips, after: after.trips },
  ];
}

/**
 * Returns the card with the totals before and after, and notes on how far they can be compared.
 * @param {Comparison} comparison
 * @param {Total[]} totals
 * @param {ReportContent["runs"]} runs
 */
function totalsPanel({ before, after, unmatched_trips: unmatched }, totals, runs) {
  const rows = totals.map((total) => {
    const digits = decimalsFor(Math.max(total.before, total.after));
    return [
      `${total.label}, ${total.unit}`,
      fixed(total.before, digits),
      fixed(total.after, digits),
      signed(total.after - total.before, digits),
      percentChange(total.before, total.after),
    ];
  });
  rows.push(
    ["Relative gap", small(before.relative_gap), small(after.relative_gap), "", ""],
    ["Excess cost, hours", small(before.excess_hours), small(after.excess_hours), "", ""],
  );
  const residuals = [before, after].map((run) => run.largest_residual ?? NaN);
  if (residuals.some(Number.isFinite)) {
    rows.push(["Largest residual", ...residuals.map(small), "", ""]);
  }
  const notes = [
    "The excess cost is what travellers could still save by changing route.",
    runs.some((run) => responds(run.summary, "logit"))
      ? "Under logit it is no error: the noise comes of the residual, and the benefit is of logsums."
      : `It is the noise in any change${residuals.some(Number.isFinite) ? ", with what the residuals leave" : ""}.`,
    ...(runs.every((run) => run.summary?.units.time)
      ? []
      : ["Hours take the files' times to be minutes."]),
    ...(unmatched > 0
      ? [
          `The benefit leaves out ${amount(unmatched)} trips whose class, zone or route the other run lacks.`,
        ]
      : []),
    ...(runs[0].summary?.period_hours === runs[1].summary?.period_hours
      ? []
      : ["The two runs are of different periods."]),
  ];
  return card(
    "Totals",
    table(["", "Before", "After", "Change", ""], rows, 1),
    element("p", "", notes.join(" ")),
  );
}

/**
 * Returns the card with the links whose flow changes most. It takes the report's first three
 * columns for the change, the flow before and the flow after.
 * @param {ReportContent} report
 * @param {(link: number) => void} show
 */
function largestChanges({ links, remarks, columns }, show) {
  const [change, before, after] = columns;
  const rows = [...links.ids.keys()]
    .filter((link) => Math.abs(change.values[link]) > 0)
    .sort((one, other) => Math.abs(change.values[other]) - Math.abs(change.values[one]))
    .slice(0, LARGEST_CHANGES)
    .map((link) => [
      plainButton(links.ids[link], () => show(link)),
      remarks?.[link] ?? "",
      ...[before, after, change].map((own) => own.print(own.values[link])),
    ]);
  return card(
    "Largest changes in flow",
    rows.length > 0
      ? table(["Link", "", "Before", "After", "Change"], rows, 2)
      : element("p", "", "No flow changes."),
  );
}

/**
 * Says whether both runs converged, and whether the benefit is large beside their noise.
 * @param {Comparison} comparison
 */
function comparisonVerdict(comparison) {
  const { before, after, user_benefit_hours: benefit } = comparison;
  if (comparison.same_behaviour === false) {
    return {
      good: false,
      word: "The runs have different models",
      detail: "The user benefit measures that difference too, and not only the scheme",
    };
  }
  const noise =
    comparison.noise_hours ?? Math.abs(before.excess_hours) + Math.abs(after.excess_hours);
  const clear = Math.abs(benefit) > CLEAR_OF_NOISE * noise;
  const converged = before.converged && after.converged;
  return {
    good: converged,
    word: converged ? "Both runs converged" : "A run did not converge",
    detail: `The user benefit ${clear ? "stands well clear of" : "may be no more than"} the noise of ${small(noise)} hours`,
  };
}

/**
 * Returns the headline figures. Tolls and trips are among them only if they change.
 * @param {Comparison} comparison
 * @param {Total[]} totals
 * @param {Changes} changes
 */
function headlineFigures(comparison, totals, { flow, statuses, unit }) {
  const [added, closed] = ["added", "closed"].map(
    (status) => statuses.filter((own) => own === status).length,
  );
  const { user_benefit_hours: benefit, net_benefit_hours: net = benefit } = comparison;
  return [
    { label: "User benefit", value: signed(benefit), unit: "hours, by the rule of a half" },
    ...(net === benefit
      ? []
      : [
          {
            label: "Net benefit",
            value: signed(net),
            unit: "hours, with the change in toll revenue",
          },
        ]),
    ...totals
      .filter(
        (total, at) => at < 2 || Math.abs(total.after - total.before) > SAME_TOTAL * total.before,
      )
      .map((total) => ({
        label: total.label,
        value: signed(total.after - total.before),
        unit:
          total.before > 0
            ? `${total.unit}, ${percentChange(total.before, total.after)} on ${amount(total.before)}`
            : total.unit,
      })),
    {
      label: "Largest change in flow",
      value: signed(flow.reduce((most, own) => (Math.abs(own) > Math.abs(most) ? own : most), 0)),
      unit: `${unit} on one link`,
    },
    {
      label: "Links added",
      value: fixed(added),
      unit: `and ${fixed(closed)} closed, of ${fixed(statuses.length)}`,
    },
  ];
}

/** @param {Changes} changes */
function comparisonLayers({ flow, before, after, time, statuses, unit }) {
  return [
    changeLayer("Change in flow", `Width, ${unit}`, flow, statuses),
    changeLayer("Change in time", "Width, time", time, statuses),
    flowLayer(
      "Flow before",
      unit,
      before,
      { colour: "#1c2733", label: "closed afterwards", mark: "×" },
      (link) => statuses[link] === "closed",
    ),
    flowLayer(
      "Flow after",
      unit,
      after,
      { colour: "#8c3d00", label: "added", mark: "+" },
      (link) => statuses[link] === "added",
    ),
  ];
}

/**
 * Reads link_changes.csv. A link's status is "kept", "added" or "closed".
 * @param {CsvTable} csv
 * @param {ReportContent["runs"]} runs
 */
function changesOf(csv, runs) {
  const weighted = runs.some(({ summary }) => summary && flowUnitOf(summary) === "PCE");
  return {
    flow: csv.numbers("flow_change"),
    before: csv.numbers("flow_before"),
    after: csv.numbers("flow_after"),
    time: csv.numbers("time_change"),
    statuses: csv.texts("status"),
    unit: weighted ? "PCE" : "vehicles",
  };
}

/**
 * Returns the report of a comparison. The summary of either run may be missing.
 * @param {Files} files
 * @param {Comparison} comparison
 * @returns {ReportContent}
 */
export function comparisonReport(files, comparison) {
  const csv = new CsvTable(files.get("link_changes.csv"));
  const runs = ["before", "after"].map((side) => {
    const summary = /** @type {Summary | null} */ (readJson(files, `run-${side}/summary.json`));
    return {
      folder: `run-${side}/`,
      label: summary ? `${side}: ${nameOf(summary)}` : side,
      summary,
    };
  });
  const units = runs[1].summary?.units ?? { time: null, length: null, crs: null };
  const totals = totalsOf(comparison, units);
  const changes = changesOf(csv, runs);
  /** @type {ReportContent} */
  const report = {
    kind: "Comparison of two runs",
    title: runs
      .map((run) => (run.summary ? nameOf(run.summary) : run.label))
      .reverse()
      .join(" against "),
    verdict: comparisonVerdict(comparison),
    figures: headlineFigures(comparison, totals, changes),
    links: linksOf(csv),
    remarks: changes.statuses.map((status) => (status === "kept" ? "" : status)),
    columns: [
      asChange(column(`Flow change, ${changes.unit}`, changes.flow)),
      column("Flow before", changes.before),
      column("Flow after", changes.after),
      asChange(column("Time change", changes.time, 2)),
      column("Time before", csv.numbers("time_before"), 2),
      column("Time after", csv.numbers("time_after"), 2),
    ],
    layers: comparisonLayers(changes),
    runs,
    panels: (show) => [
      totalsPanel(comparison, totals, runs),
      largestChanges(report, show),
      ...inducedPanel(files),
      ...groupChangePanels(
        new CsvTable(files.get("group_changes.csv")),
        measuresOf(units).distance,
      ),
      ...convergencePanel(files, runs, 0),
    ],
  };
  return report;
}
