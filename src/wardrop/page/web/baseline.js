// The report of `wardrop baseline`, which sets linear programs beside the equilibrium. It is a
// run's report with figures, columns, layers and panels of its own, from baseline.csv.
import { card, element, table, wide } from "./dom.js";
import { CsvTable } from "./files.js";
import { amount, duration, fixed, small } from "./format.js";
import { groupPanels } from "./groups.js";
import { changeLayer, flowLayer } from "./layers.js";
import { asChange, column, convergencePanel } from "./panels.js";
import { STATUS_WORDS } from "./responses.js";
import { measuresOf, runReport } from "./run.js";

/**
 * Formats an objective to about nine digits, so that close bounds can be told apart.
 * @param {number} value
 */
function objective(value) {
  return fixed(value, Math.min(6, Math.max(0, 8 - Math.floor(Math.log10(value || 1)))));
}

/**
 * Returns the card with each solver's objective, bound, gap and time.
 * @param {BaselineSummary} summary
 */
function programsPanel({ settings, equilibrium, beckmann, capacities, subproblem }) {
  /** @type {(label: string, status: string) => string} */
  const labelled = (label, status) =>
    status === "converged" ? label : `${label} (${status.replace("_", " ")})`;
  /** @type {(label: string, bounds: Bounds) => string[]} */
  const row = (label, bounds) => [
    labelled(label, bounds.status),
    objective(bounds.upper_bound),
    objective(bounds.lower_bound),
    small(bounds.gap),
    duration(bounds.seconds),
    bounds === equilibrium ? "" : amount(bounds.largest_flow_difference),
  ];
  /** @type {(costs: string, check: Subproblem) => string[][]} */
  const solvers = (costs, check) =>
    Object.entries({ GLPK: check.glpk, hierarchy: check.hierarchy, igraph: check.igraph }).map(
      ([name, own]) => [
        labelled(`Subproblem at ${costs} costs, by ${name}`, check.status),
        objective(own.objective),
        "",
        own === check.glpk ? small(check.relative_difference) : "",
        duration(own.seconds),
        "",
      ],
    );
  const rows = [
    row(`Frank-Wolfe, ${settings.method}`, equilibrium),
    row("Linear program by tangents", beckmann),
    ...(subproblem
      ? [
          ...solvers("free-flow", subproblem.at_free_flow),
          ...solvers("equilibrium", subproblem.at_equilibrium),
        ]
      : []),
    ...(capacities ? [row("Hard capacities at free-flow costs", capacities)] : []),
  ];
  return wide(
    card(
      "Linear programming beside Frank-Wolfe",
      table(["", "Objective", "Lower bound", "Gap", "Time", "Largest flow difference"], rows, 1),
      element(
        "p",
        "",
        "Each optimum lies between its objective and its lower bound. No linear program starts from the equilibrium.",
      ),
    ),
  );
}

/** @param {BaselineSummary} summary @returns {Figure[]} */
function baselineFigures({ beckmann, equilibrium, capacities }) {
  return [
    {
      label: "Upper bound",
      value: amount(beckmann.upper_bound),
      unit: "objective of the program's flows",
    },
    {
      label: "Frank-Wolfe",
      value: amount(equilibrium.upper_bound),
      unit: `objective, in ${duration(equilibrium.seconds)}`,
    },
    {
      label: "Lower bound",
      value: amount(beckmann.lower_bound),
      unit: `objective, in ${duration(beckmann.seconds)}`,
    },
    {
      label: "Largest flow difference",
      value: amount(beckmann.largest_flow_difference),
      unit: "PCE on one link",
    },
    ...(capacities
      ? [
          {
            label: "Within hard capacities",
            value: `${amount(100 * capacities.share)}%`,
            unit: `of each OD pair's trips${capacities.status === "converged" ? "" : ", or more"}`,
          },
        ]
      : []),
  ];
}

/** The shade of a link whose hard capacity binds. */
const BOTTLENECK = { colour: "#bf3a2b", label: "bottleneck" };

/**
 * Returns the report of a baseline.
 * @param {import("./files.js").Files} files
 * @param {BaselineSummary} summary
 * @returns {ReportContent}
 */
export function baselineReport(files, summary) {
  const run = runReport(files, summary);
  const csv = new CsvTable(files.get("baseline.csv"));
  const [equilibrium, difference, capacitated, shadow, share] = [
    "equilibrium_flow",
    "flow_difference",
    "capacitated_flow",
    "shadow_price",
    "share_price",
  ].map((name) => csv.numbers(name));
  const { beckmann, capacities } = summary;
  return {
    ...run,
    kind: "Linear programs beside the equilibrium",
    verdict: {
      ...run.verdict,
      word: summary.status === "converged" ? "All parts converged" : STATUS_WORDS[summary.status],
      detail: `The bounds are ${small(beckmann.gap)} apart, target ${small(beckmann.tolerance)}`,
    },
    figures: baselineFigures(summary),
    columns: [
      run.columns[0],
      column("Equilibrium flow", equilibrium),
      asChange(column("Difference", difference)),
      run.columns[1],
      ...(capacities
        ? [
            column("Flow within capacities", capacitated),
            column("Shadow price", shadow),
            { label: "Share price", values: share, print: small },
          ]
        : []),
      ...run.columns.filter(({ isAttribute }) => isAttribute),
    ],
    layers: [
      { ...run.layers[0], name: "Flows of the linear program" },
      changeLayer("Difference from the equilibrium", "Width, PCE", difference),
      ...(capacities
        ? [
            flowLayer(
              "Hard capacities",
              "PCE",
              capacitated,
              BOTTLENECK,
              (link) => shadow[link] + share[link] > 0,
            ),
          ]
        : []),
    ],
    panels: () => [
      programsPanel(summary),
      ...groupPanels(new CsvTable(files.get("groups.csv")), measuresOf(summary.units).distance),
      ...convergencePanel(
        files,
        [{ folder: "", label: "GLPK: the gap between its bounds" }],
        beckmann.tolerance,
      ),
    ],
  };
}
