// Turns a run's report into that of an optimisation: what was decided, what it gains, and how sure
// it is that nothing is better.
import { card, element, plainButton, remark, table, wide } from "./dom.js";
import { CsvTable } from "./files.js";
import { amount, decimalsFor, fixed, percentChange, signed } from "./format.js";
import { decisionLayer, flowLayer } from "./layers.js";
import { column, withColumns } from "./panels.js";
import { flowUnitOf, measuresOf } from "./run.js";
import { progressPanel, searchVerdict } from "./search.js";

/** @typedef {import("./files.js").Files} Files */
/** @typedef {ReturnType<typeof decisionsOf>[number]} Decisions */

/**
 * Prints an objective in the unit of total time, with enough digits to tell designs apart.
 * @typedef {{ unit: string, divisor: number, print(value: number): string, change(value: number): string }} Scale
 */

/** The words for each `what` of decisions.csv. */
const DECISION_KINDS = [
  { what: "toll", name: "Decided tolls", label: "Toll" },
  { what: "capacity", name: "Added capacity", label: "Added capacity" },
];

/** How many decisions of a kind are listed. The table of links has them all. */
const LISTED_DECISIONS = 20;

/**
 * @param {Summary["units"]} units
 * @param {Optimisation} found
 * @returns {Scale}
 */
function objectiveScale(units, found) {
  const { unit, divisor } = measuresOf(units).time;
  const digits = decimalsFor(Math.abs(found.objective) / divisor / 100);
  return {
    unit,
    divisor,
    print: (value) => fixed(value / divisor, digits),
    change: (value) => signed(value / divisor, digits),
  };
}

/**
 * Returns the decisions of each kind that has any: their rows, their column and their layer.
 * @param {CsvTable} csv decisions.csv
 * @param {Links} links
 */
function decisionsOf(csv, links) {
  const linkOf = new Map(links.ids.map((id, link) => [id, link]));
  const [ids, kinds] = [csv.texts("link_id"), csv.texts("what")];
  const [values, least, most, costs] = ["value", "min", "max", "cost"].map((name) =>
    csv.numbers(name),
  );
  return DECISION_KINDS.filter(({ what }) => kinds.includes(what)).map(({ what, name, label }) => {
    const rows = [...ids.keys()]
      .filter((at) => kinds[at] === what && linkOf.has(ids[at]))
      .map((at) => ({
        link: linkOf.get(ids[at]) ?? 0,
        value: values[at],
        min: least[at],
        max: most[at],
        cost: costs[at],
      }));
    const byLink = new Float64Array(links.ids.length).fill(NaN);
    const atMost = new Set(rows.filter((row) => row.value >= row.max).map((row) => row.link));
    rows.forEach(({ link, value }) => (byLink[link] = value));
    return {
      name,
      rows,
      column: column(label, byLink),
      layer: decisionLayer(name, label, byLink, (link) => atMost.has(link)),
    };
  });
}

/**
 * Returns the card of one kind of decision, the largest first.
 * @param {ReportContent} report Its first column is the flow.
 * @param {Decisions} decisions
 * @param {Scale} scale
 * @param {ShowLink} show
 */
function decisionPanel({ links, columns: [flow] }, decisions, scale, show) {
  const { name, rows, column: own, layer } = decisions;
  const hasCosts = rows.some(({ cost }) => cost);
  const listed = [...rows]
    .sort((one, other) => other.value - one.value)
    .slice(0, LISTED_DECISIONS)
    .map(({ link, value, min, max, cost }) => [
      plainButton(links.ids[link], () => show(link, layer)),
      `${links.from[link]} → ${links.to[link]}`,
      own.print(value),
      Number.isFinite(max) ? `${amount(min)} to ${amount(max)}` : `from ${amount(min)}`,
      ...(hasCosts ? [amount(cost / scale.divisor)] : []),
      flow.print(flow.values[link]),
    ]);
  const headings = ["Link", "Nodes", own.label, "Bounds", ...(hasCosts ? ["Cost"] : []), "Flow"];
  const atMost = rows.filter(({ value, max }) => value >= max).length;
  return wide(
    card(
      name,
      table(headings, listed, 2),
      remark(
        `Above 0 on ${fixed(rows.filter(({ value }) => value > 0).length)} of ${fixed(rows.length)} links.`,
        atMost > 0 ? `At the upper bound on ${fixed(atMost)}, where more might be better.` : "",
        hasCosts ? `Costs are in ${scale.unit}.` : "",
        rows.length > listed.length
          ? `These are the ${listed.length} largest, and the table of links has all.`
          : "",
      ),
    ),
  );
}

/**
 * Returns the links of each project that is built, and the layer that marks them if there are any.
 * @param {CsvTable} csv project_links.csv
 * @param {ReportContent} report Its first column is the flow.
 * @param {string} unit Of the flows.
 */
function builtLinksOf(csv, { links, columns: [flow] }, unit) {
  const linkOf = new Map(links.ids.map((id, link) => [id, link]));
  const [names, found] = [csv.texts("project"), csv.texts("link_id").map((id) => linkOf.get(id))];
  const built = new Set(found);
  const shade = { colour: "#8c3d00", label: "built or changed", mark: "+" };
  return {
    /** @type {(project: string) => number | undefined} */
    firstOf: (project) => found[names.indexOf(project)],
    layers:
      names.length > 0
        ? [flowLayer("Projects built", unit, flow.values, shade, (link) => built.has(link))]
        : [],
  };
}

/**
 * Returns the card of all projects, with those that are built first.
 * @param {CsvTable} csv projects.csv
 * @param {Optimisation} found
 * @param {ReturnType<typeof builtLinksOf>} places
 * @param {ShowLink} show
 */
function projectPanel(csv, found, places, show) {
  const costs = csv.numbers("cost");
  const rows = csv
    .texts("project")
    .map((name, at) => ({ name, cost: costs[at], isBuilt: found.projects.includes(name) }))
    .sort((one, other) => Number(other.isBuilt) - Number(one.isBuilt))
    .map(({ name, cost, isBuilt }) => {
      const link = places.firstOf(name);
      return [
        link === undefined ? name : plainButton(name, () => show(link, places.layers[0])),
        isBuilt ? element("strong", "", "built") : "not built",
        amount(cost),
      ];
    });
  return card("Projects", table(["Project", "", "Cost"], rows, 2));
}

/**
 * Returns the card of the best set of projects and the runners-up.
 * @param {CsvTable} csv designs.csv
 * @param {Scale} scale
 */
function designPanel(csv, scale) {
  const [ranks, objectives, costs] = ["rank", "objective", "cost"].map((name) => csv.numbers(name));
  const rows = csv
    .texts("projects")
    .map((projects, at) => [
      fixed(ranks[at]),
      projects.replaceAll(" ", ", ") || "nothing",
      amount(costs[at]),
      scale.print(objectives[at]),
      at > 0 ? scale.change(objectives[at] - objectives[0]) : "",
    ]);
  const unproved = csv.texts("proved").indexOf("false");
  return card(
    "The best and the runners-up",
    table(["Rank", "Projects", "Cost", "Objective", "Behind"], rows, 2),
    ...(unproved < 0
      ? []
      : [
          remark(
            `From rank ${unproved + 1} on, these are the best that were tried: others may come before them.`,
          ),
        ]),
  );
}

/**
 * Says how sure it is that no other choice is better, in a verdict and in a sentence.
 * @param {Optimisation} found
 * @param {boolean} hasProjects
 */
function certaintyOf({ proved, status, lower_bound: bound }, hasProjects) {
  if (proved) {
    return { word: "Proved best", sentence: "The bound proves that no other choice is better." };
  }
  const ending = bound === null ? "." : ", but none below the bound.";
  return hasProjects || status !== "converged"
    ? { word: "Best found, not proved", sentence: `A better choice may exist${ending}` }
    : {
        word: "Local optimum, not proved best",
        sentence: `This optimum is local: a better choice may exist elsewhere${ending}`,
      };
}

/**
 * Returns the card with the objective before and after, and its bound.
 * @param {Optimisation} found
 * @param {boolean} hasProjects
 * @param {Scale} scale
 */
function objectivePanel(found, hasProjects, scale) {
  const [before, bound] = [found.objective_before ?? NaN, found.lower_bound ?? NaN];
  /** @type {(label: string, value: number) => string[]} */
  const row = (label, value) => [
    label,
    scale.print(value),
    scale.change(value - before),
    percentChange(before, value, 2),
  ];
  const rows = [
    ["Before, with nothing decided", scale.print(before), "", ""],
    row("After", found.objective),
    row("Lower bound", bound),
  ];
  const share = (before - found.objective) / (before - bound);
  const note = remark(
    !hasProjects && found.cost
      ? `The objective is the total time plus the decisions' costs, which come to ${scale.print(found.cost)}.`
      : "The objective is the total time.",
    certaintyOf(found, hasProjects).sentence,
    !found.proved && share >= 0 && share <= 1
      ? `This choice gains ${fixed(100 * share)}% of the most that the bound allows.`
      : "",
  );
  return wide(card("Objective", table(["", scale.unit, "Change", ""], rows, 1), note));
}

/**
 * Returns the headline figures of the objective, and of the projects if there are any.
 * @param {Optimisation} found
 * @param {number} projectCount Built or not.
 * @param {Scale} scale
 * @returns {Figure[]}
 */
function optimisationFigures(found, projectCount, scale) {
  const [before, bound] = [found.objective_before ?? NaN, found.lower_bound ?? NaN];
  const budget = found.budget === null ? "" : ` of a budget of ${amount(found.budget)}`;
  const below = Number.isFinite(bound)
    ? `${fixed(100 * (1 - bound / found.objective), 2)}% below the objective`
    : "none is known";
  const built = {
    label: "Projects built",
    value: `${fixed(found.projects.length)} of ${fixed(projectCount)}`,
    unit: `for ${amount(found.cost)}${budget}`,
  };
  return [
    { label: "Objective", value: scale.print(found.objective), unit: scale.unit },
    {
      label: "Change",
      value: percentChange(before, found.objective, 2),
      unit: Number.isFinite(before)
        ? `from ${scale.print(before)} with nothing decided`
        : "is not known",
    },
    {
      label: "Lower bound",
      value: scale.print(bound),
      unit: found.proved ? "meets the objective" : below,
    },
    ...(projectCount > 0 ? [built] : []),
  ];
}

/**
 * Returns a run's report with its optimisation, if it is the result of one. The map then opens on
 * what was decided.
 * @param {ReportContent} report
 * @param {Files} files
 * @param {Summary} summary
 * @returns {ReportContent}
 */
export function withOptimisation(report, files, summary) {
  const found = summary.optimisation;
  if (!found) {
    return report;
  }
  /** @type {(name: string) => CsvTable} */
  const csv = (name) => new CsvTable(files.get(`${name}.csv`));
  const scale = objectiveScale(summary.units, found);
  const decided = decisionsOf(csv("decisions"), report.links);
  const places = builtLinksOf(csv("project_links"), report, flowUnitOf(summary));
  const projects = csv("projects");
  const hasProjects = projects.rows.length > 0;
  const kept = ["Travel time", "Over capacity", "Toll revenue"].slice(
    found.cost && !hasProjects ? 0 : 1,
  );
  return {
    ...report,
    kind: hasProjects ? "Best projects" : "Best tolls and capacities",
    verdict: searchVerdict(report, summary, found, certaintyOf(found, hasProjects).word),
    figures: [
      ...optimisationFigures(found, projects.rows.length, scale),
      ...report.figures.filter(({ label }) => kept.includes(label)),
    ],
    columns: withColumns(
      report.columns,
      decided.map((own) => own.column),
    ),
    layers: [...decided.map(({ layer }) => layer), ...places.layers, ...report.layers],
    panels: (show) => [
      objectivePanel(found, hasProjects, scale),
      ...decided.map((own) => decisionPanel(report, own, scale, show)),
      ...(hasProjects
        ? [projectPanel(projects, found, places, show), designPanel(csv("designs"), scale)]
        : []),
      ...progressPanel(files, {
        title: "Objective",
        note: `The objective is in ${scale.unit}. A choice is proved best when the bound meets it.`,
        divisor: scale.divisor,
      }),
      ...report.panels(show),
    ],
  };
}
