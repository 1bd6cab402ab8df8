// What a report says of the models by which demand, perception and junctions respond: their names,
// their assumptions, and the verdict on a run that has them.
import { amount, duration, fixed, small } from "./format.js";

/**
 * The verdict for each status of summary.json.
 * @type {Record<string, string>}
 */
export const STATUS_WORDS = {
  converged: "Converged",
  iteration_limit: "Not converged: iteration limit",
  time_limit: "Not converged: time limit",
  interrupted: "Not converged: interrupted",
  stalled: "Not converged: stalled",
};

/**
 * What to call each of a summary's responses beside the kind of equilibrium.
 * @type {Record<string, string>}
 */
const RESPONSE_WORDS = {
  elastic: "elastic demand",
  distribute: "distribution",
  "mode-choice": "mode choice",
  "give-way": "give-way junctions",
};

/** Joins words as "a, b and c". */
const LIST_FORMAT = new Intl.ListFormat("en-GB");

/**
 * Formats a model's parameter as it was given, or to six digits if it was calibrated.
 * @param {number} value
 */
function parameter(value) {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 6 }).replace("-", "−");
}

/**
 * Returns whether a run has the model of this element.
 * @param {Summary | null} summary
 * @param {string} name
 */
export function responds(summary, name) {
  return summary?.responses?.includes(name) ?? false;
}

/**
 * Returns a residual's name for reading.
 * @param {string} name
 */
export function residualLabel(name) {
  return name.replaceAll("_", " ");
}

/**
 * Returns the problem that a run solved, such as "user equilibrium with elastic demand".
 * @param {Summary} summary
 */
export function problemOf(summary) {
  const words = (summary.responses ?? []).flatMap((name) => RESPONSE_WORDS[name] ?? []);
  const routes = responds(summary, "logit") ? "logit stochastic equilibrium" : "user equilibrium";
  const kind = summary.settings.objective === "system" ? "system optimum" : routes;
  return words.length > 0 ? `${kind} with ${LIST_FORMAT.format(words)}` : kind;
}

/**
 * Returns the verdict on a run. It names all that the target bounds, which under logit is not the
 * relative gap.
 * @param {Summary} summary
 */
export function runVerdict(summary) {
  const { status, iterations, residuals = {} } = summary;
  const measures = [
    ...(responds(summary, "logit") ? [] : [`relative gap ${small(summary.relative_gap)}`]),
    ...Object.entries(residuals).map(
      ([name, value]) => `${residualLabel(name)} residual ${small(value ?? NaN)}`,
    ),
    `target ${small(summary.settings.gap)}`,
  ].join(", ");
  const isUnsettled = status === "stalled" && responds(summary, "give-way");
  return {
    good: status === "converged",
    word: isUnsettled ? "Not converged: did not settle" : (STATUS_WORDS[status] ?? status),
    detail: `${measures[0].toUpperCase()}${measures.slice(1)}, after ${fixed(iterations)} iteration${iterations === 1 ? "" : "s"} and ${duration(summary.seconds)}`,
  };
}

/**
 * Returns the sentences on how to read the convergence of these runs. Plain ones need none.
 * @param {(Summary | null)[]} summaries
 */
export function convergenceNotes(summaries) {
  const withGiveWay = summaries.filter((summary) => responds(summary, "give-way"));
  return [
    summaries.some((summary) => summary?.demand_models) &&
      "Each update of the trips unsettles the routes a little, which makes the teeth in their line.",
    summaries.some((summary) => responds(summary, "logit")) &&
      "Under logit some drivers take dearer routes, so the relative gap stays above 0. The logit residual tells how exact the flows are.",
    withGiveWay.length > 0 &&
      "With give-way junctions nothing is minimised, so only the gap measures progress. Other flows may be in equilibrium too.",
    withGiveWay.some((summary) => summary?.status === "stalled") &&
      "The flows did not settle. Those with the least gap are shown, and they are no equilibrium.",
  ].filter((sentence) => sentence !== false);
}

/**
 * Returns a class's demand models with their parameters, for reading.
 * @param {DemandModels} models
 */
export function describeDemandModels({ elastic, distribute, mode_choice: modes }) {
  return LIST_FORMAT.format([
    ...(elastic ? [`an elasticity of ${parameter(elastic.elasticity)}`] : []),
    ...(distribute ? [`distribution (β = ${parameter(distribute.beta)})`] : []),
    ...(modes
      ? [`mode choice (β = ${parameter(modes.beta)}, constant ${parameter(modes.constant)})`]
      : []),
  ]);
}

/**
 * Returns the sentences on how a run's travellers choose.
 * @param {Summary} summary
 */
export function behaviourAssumptions(summary) {
  const { demand_models: models, logit = {}, period_hours: hours } = summary;
  const demand = models ? "Demand responds to cost" : "Demand is fixed";
  return [
    hours === 1
      ? `${demand}, and is for the same period as the capacities.`
      : `${demand}, and ${models ? "is " : ""}spread evenly over ${amount(hours)} hours.`,
    ...(models ?? []).map((own) => `Class ${own.class} has ${describeDemandModels(own)}.`),
    ...Object.entries(logit).map(
      ([name, { theta }]) => `Class ${name} chooses routes by logit, with θ = ${parameter(theta)}.`,
    ),
    ...(responds(summary, "give-way")
      ? ["Some delays depend on the flows that they give way to."]
      : []),
  ];
}
