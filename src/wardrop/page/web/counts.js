// The cards of traffic counts: how the model fits those of links, turns and screenlines, and which
// of them contradict each other.
import { scatterChart } from "./charts.js";
import { card, element, plainButton, remark, sideBySide, table, wide } from "./dom.js";
import { CsvTable } from "./files.js";
import { amount, fixed, percentChange } from "./format.js";

/** @typedef {import("./files.js").Files} Files */

/**
 * A count beside the model. Its `action` shows it on the map, if it has a place there.
 * @typedef {{ name: string, count: number, model: number, geh: number, action?: () => void }} Count
 */

/** A count with a lower GEH than this fits well. */
const GOOD_GEH = 5;

/** How many of the counts that the model misses most are listed. */
const WORST_COUNTS = 6;
const WORST_SCREENLINES = 30;

/** How many conflicts are listed, and how many counts on each side of one. */
const MOST_CONFLICTS = 12;
const MOST_ON_A_SIDE = 8;

export const FIT_HEADINGS = ["Counts", `GEH under ${GOOD_GEH}`, "RMSE", "Slope", "R²"];

export const RING_NOTE = `A ring is a count with a GEH of ${GOOD_GEH} or more. A good fit has under 15% of those.`;

/**
 * Returns the cells that stand under FIT_HEADINGS.
 * @param {CountFit} fit
 */
export function fitCells(fit) {
  return [
    fixed(fit.count),
    `${fixed(100 * fit.geh_under_5)}%`,
    `${fixed(fit.rmse_percent ?? NaN, 1)}%`,
    fixed(fit.slope ?? NaN, 3),
    fixed(fit.r_squared ?? NaN, 3),
  ];
}

/**
 * Returns the chart of the model against counts. `largest` fixes the end of its axes.
 * @param {Count[]} counts
 * @param {number} [largest]
 */
export function countChart(counts, largest) {
  const dots = counts.map(({ name, count, model, geh, action }) => ({
    across: count,
    up: model,
    title: `${name}: count ${amount(count)}, model ${amount(model)}, GEH ${fixed(geh, 1)}`,
    isRing: !(geh < GOOD_GEH),
    action,
  }));
  return scatterChart(["Count, vehicles", "Model, vehicles"], dots, largest);
}

/**
 * Returns a count's name, as a button if it has a place on the map.
 * @param {Pick<Count, "name" | "action">} count
 */
export function countLabel({ name, action }) {
  return action ? plainButton(name, action) : name;
}

/**
 * Returns the counts that the model misses most, the worst first.
 * @template {Count} Kind
 * @param {Kind[]} counts
 */
export function worstCounts(counts, most = WORST_COUNTS) {
  return [...counts].sort((one, other) => other.geh - one.geh).slice(0, most);
}

/** @type {(name: string, className: string) => string} */
const withClass = (name, className) => (className ? `${name} (${className})` : name);

/**
 * Returns the name and the action of each row of a table with the columns kind, id and class. An
 * id is a link's, "7 + 8" for both directions, "1 > 2 > 3" for a turn's nodes, or a screenline's
 * name. The map shows the first link of two, and the one that a turn comes from.
 * @param {CsvTable} csv
 * @param {Links} links
 * @param {ShowLink} show
 */
export function placesOfCounts(csv, { ids, from, to }, show) {
  const [kinds, classes] = [csv.texts("kind"), csv.texts("class")];
  /** @type {(kind: string, id: string) => number} */
  const linkOf = (kind, id) => {
    if (kind === "turn") {
      return from.findIndex((node, link) => id.startsWith(`${node} > ${to[link]} > `));
    }
    return ids.includes(id) ? ids.indexOf(id) : ids.findIndex((own) => id.startsWith(`${own} + `));
  };
  return csv.texts("id").map((id, at) => ({
    name: withClass(`${kinds[at]} ${id}`, classes[at]),
    action: kinds[at] === "screenline" ? undefined : () => show(linkOf(kinds[at], id)),
  }));
}

/**
 * Returns the counts of a table of fit, given their names and actions.
 * @param {CsvTable} fit
 * @param {string[]} names
 * @param {(row: number) => (() => void) | undefined} actionOf
 * @returns {Count[]}
 */
function countsOf(fit, names, actionOf) {
  const [counted, model, geh] = ["count", "model", "geh"].map((name) => fit.numbers(name));
  return fit.texts("class").map((className, at) => ({
    name: withClass(names[at], className),
    count: counted[at],
    model: model[at],
    geh: geh[at],
    action: actionOf(at),
  }));
}

/**
 * Returns the card that compares the model with the counts of links, or of turns.
 * @param {string} heading
 * @param {CountFit} fit
 * @param {Count[]} counts
 */
function fitPanel(heading, fit, counts) {
  const misses = worstCounts(counts).map((own) => [
    countLabel(own),
    amount(own.count),
    amount(own.model),
    fixed(own.geh, 1),
  ]);
  const figures = element(
    "div",
    "stack",
    table(FIT_HEADINGS, [fitCells(fit)], 1),
    table(["Furthest off", "Count", "Model", "GEH"], misses, 1),
    remark(RING_NOTE),
  );
  return wide(card(heading, sideBySide(countChart(counts), figures)));
}

/**
 * Returns the card of screenlines. Each row is a counted total, or the sum of a line's link counts.
 * @param {CsvTable} fit screenline_fit.csv
 */
function screenlinePanel(fit) {
  const sources = fit.texts("source");
  const counts = countsOf(fit, fit.texts("screenline"), () => undefined).map((own, at) => ({
    ...own,
    source: sources[at] === "total" ? "as a total" : "by link",
  }));
  const rows = worstCounts(counts, WORST_SCREENLINES).map((own) => [
    own.name,
    own.source,
    amount(own.count),
    amount(own.model),
    percentChange(own.count, own.model),
    fixed(own.geh, 1),
  ]);
  return wide(
    card(
      "Screenlines against the model",
      table(["Screenline", "Counted", "Count", "Model", "Difference", "GEH"], rows, 2),
      ...(counts.length > rows.length
        ? [remark(`The ${rows.length} furthest off, of ${fixed(counts.length)}.`)]
        : []),
    ),
  );
}

/**
 * Returns a card for each kind of count that the run has.
 * @param {Files} files
 * @param {Summary} summary
 * @param {Links} links
 * @param {ShowLink} show
 */
export function countPanels(files, summary, links, show) {
  const [ofLinks, ofTurns, ofScreenlines] = ["count", "turn", "screenline"].map(
    (kind) => new CsvTable(files.get(`${kind}_fit.csv`)),
  );
  /** @type {(fit: CsvTable, first: string, sign: string, second: string) => Count[]} */
  const byLinks = (fit, first, sign, second) => {
    const [ids, others] = [fit.texts(first), fit.texts(second)];
    const names = ids.map((id, at) => (others[at] ? `${id} ${sign} ${others[at]}` : id));
    return countsOf(fit, names, (at) => () => show(links.ids.indexOf(ids[at])));
  };
  const panels = [];
  // An estimation's own cards show the same, unless they mix several kinds of count.
  const isRepeated = summary.estimation && !summary.turn_counts && !summary.screenline_counts;
  if (summary.counts && !isRepeated) {
    const counts = byLinks(ofLinks, "link_id", "+", "opposite_link_id");
    panels.push(fitPanel("Counts against the model", summary.counts, counts));
  }
  if (summary.turn_counts) {
    const counts = byLinks(ofTurns, "from_link_id", "→", "to_link_id");
    panels.push(fitPanel("Turn counts against the model", summary.turn_counts, counts));
  }
  return ofScreenlines.rows.length > 0 ? [...panels, screenlinePanel(ofScreenlines)] : panels;
}

/**
 * Returns the card of counts that contradict each other, in a list that is empty if the run did not
 * look for any.
 * @param {Files} files
 * @param {Links} links
 * @param {ShowLink} show
 */
export function conflictPanel(files, links, show) {
  if (!files.has("count_conflicts.csv")) {
    return [];
  }
  const csv = new CsvTable(files.get("count_conflicts.csv"));
  const [conflicts, sides] = [csv.texts("conflict"), csv.texts("side")];
  const [counted, differences] = [csv.numbers("count"), csv.numbers("difference")];
  const places = placesOfCounts(csv, links, show);
  /** @type {(conflict: string, side: string) => HTMLElement} */
  const sideOf = (conflict, side) => {
    const own = [...sides.keys()].filter((at) => conflicts[at] === conflict && sides[at] === side);
    const lines = own
      .slice(0, MOST_ON_A_SIDE)
      .map((at) => element("div", "", countLabel(places[at]), `: ${amount(counted[at])}`));
    const rest = own.length - lines.length;
    const ending =
      rest > 0 ? `and ${fixed(rest)} more` : own.length > 0 ? "" : "no route can take so many";
    return element("div", "", ...lines, ending);
  };
  const all = [...new Set(conflicts)];
  const rows = all
    .slice(0, MOST_CONFLICTS)
    .map((conflict) => [
      sideOf(conflict, "high"),
      sideOf(conflict, "low"),
      amount(differences[conflicts.indexOf(conflict)]),
    ]);
  const content =
    rows.length > 0
      ? [
          table(["Counted more", "Counted less", "Difference"], rows, 2),
          remark(
            `No trips can meet all the counts of a row, even within a GEH of ${GOOD_GEH}.`,
            "Correct them, or give the wrong ones the weight 0.",
            all.length > rows.length
              ? `These are the worst ${rows.length} of ${fixed(all.length)} in count_conflicts.csv.`
              : "",
          ),
        ]
      : [remark("None were found.")];
  return [wide(card("Counts that contradict each other", ...content))];
}
