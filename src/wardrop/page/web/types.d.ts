// The types that the report's modules share, for the type checker only. The first are the JSON
// files as docs/results.md describes them. From Links on, they are what the page makes of the
// files.

/** A file that a run was made from. */
interface Input {
  path: string;
  sha256: string;
}

/** What one solver of a baseline proved about the optimum of its program. */
interface Bounds {
  status: string;
  lower_bound: number;
  upper_bound: number;
  gap: number;
  seconds: number;
  largest_flow_difference: number;
}

/** One all-or-nothing assignment, as each of three solvers found it. */
interface Subproblem {
  status: string;
  relative_difference: number;
  glpk: { objective: number; seconds: number };
  hierarchy: { objective: number; seconds: number };
  igraph: { objective: number; seconds: number };
}

/** A run's summary.json. */
interface Summary {
  status: string;
  method: string;
  iterations: number;
  seconds: number;
  relative_gap: number;
  total_time: number;
  vehicle_distance: number;
  toll_revenue: number;
  period_hours: number;
  version: string;
  /** Release 1.0 wrote none of the optional counts, and neither `unread` nor `warnings`. */
  trips: {
    in_files?: number;
    other_mode?: number;
    outside_window?: number;
    not_understood?: number;
    adjustment?: number;
    read: number;
    intrazonal: number;
    unreachable: number;
    assigned: number;
  };
  units: { time: string | null; length: string | null; crs: string | null };
  settings: { gap: number; objective: string } & Record<string, unknown>;
  inputs: Record<string, Input>;
  reading: string[];
  assumptions: string[];
  unread?: { path: string | null; line: number | null; kind: string; name: string }[];
  warnings?: string[];
  scenario?: string;
  variant?: string | null;
  classes?: Record<
    string,
    {
      pce: number;
      trips_assigned: number;
      total_time: number;
      vehicle_distance: number;
      toll_revenue: number;
      demand: Input;
    }
  >;
  counts?: CountFit;
  turn_counts?: CountFit;
  screenline_counts?: CountFit;
  estimation?: Estimation;
  optimisation?: Optimisation;
  responses?: string[];
  residuals?: Record<string, number | null>;
  demand_models?: DemandModels[];
  logit?: Record<string, { theta: number }>;
}

/** How one class's trips respond: by one or more models, in this order. */
interface DemandModels {
  class: string;
  trips_before: number;
  trips_after: number;
  elastic?: { elasticity: number };
  distribute?: { beta: number };
  mode_choice?: { beta: number; constant: number };
}

/** How well flows fit a set of counts. A figure is null if they leave it undefined. */
interface CountFit {
  count: number;
  geh_under_5: number;
  rmse_percent: number | null;
  slope: number | null;
  r_squared: number | null;
}

/** How an estimation or an optimisation ended. */
interface Search {
  status: string;
  solves: number;
  seconds: number;
}

/** The fit with the prior, and with the estimate. */
interface FitChange {
  before: CountFit;
  after: CountFit;
}

/** The least-squares line of estimated on prior trips, with its limits. */
interface TripChange {
  slope: number | null;
  r_squared: number | null;
  min_slope: number;
  max_slope: number;
  min_r_squared: number;
}

/** What `wardrop estimate` adds to a summary. */
interface Estimation extends Search {
  used: FitChange;
  held_out?: FitChange;
  trips_before: number;
  trips_after: number;
  cells: TripChange;
  origins: TripChange;
  destinations: TripChange;
  trip_length: {
    measure: string;
    mean_before: number | null;
    mean_after: number | null;
    deviation_before: number | null;
    deviation_after: number | null;
    max_change: number;
  };
}

/** What `wardrop optimise` adds to a summary. */
interface Optimisation extends Search {
  objective: number;
  objective_before: number | null;
  lower_bound: number | null;
  proved: boolean;
  cost: number;
  budget: number | null;
  projects: string[];
}

/** The summary.json of `wardrop baseline`. */
interface BaselineSummary extends Summary {
  beckmann: Bounds & { tolerance: number };
  equilibrium: Bounds;
  capacities?: Bounds & { share: number; share_bound: number };
  subproblem?: { at_free_flow: Subproblem; at_equilibrium: Subproblem };
}

/** One run's side of a comparison. */
interface Totals {
  trips: number;
  vehicle_hours: number;
  vehicle_distance: number;
  toll_revenue: number;
  excess_hours: number;
  relative_gap: number;
  largest_residual?: number | null;
  converged: boolean;
}

/** comparison.json. Release 1.0 wrote none of the optional members. */
interface Comparison {
  before: Totals;
  after: Totals;
  user_benefit_hours: number;
  unmatched_trips: number;
  net_benefit_hours?: number;
  noise_hours?: number;
  same_behaviour?: boolean;
}

/** The ids of the links and their end nodes. Everywhere else, a link is an index into these. */
interface Links {
  ids: string[];
  from: string[];
  to: string[];
}

/** A column of the link table, with a value for each link. */
interface Column {
  label: string;
  values: Float64Array;
  print(value: number): string;
  /** It is sorted by absolute value, as suits a change. */
  bySize?: boolean;
  /** It holds an input's text, which is first sorted upwards. */
  isAttribute?: boolean;
}

/** A colour of the map, and its entry in the legend. */
interface Shade {
  colour: string;
  label: string;
  /** A character that is drawn on each link of this shade. */
  mark?: string;
  /** Its bands have at least this share of the widest's width, however small their values. */
  leastWidth?: number;
}

/** One way to draw the map. Links of later shades are drawn on top. */
interface Layer {
  name: string;
  /** Empty if the widths only repeat the shades, and so need no legend. */
  widthTitle: string;
  /** For each link, the value that its band's width shows. */
  widths: Float64Array;
  shadeTitle: string;
  shades: Shade[];
  /** Returns a link's index in `shades`. */
  shadeOf(link: number): number;
  /** Its widths are in no column of the table, so a link's card lists them too. */
  hasOwnValues?: boolean;
}

/** A headline number, already formatted. */
interface Figure {
  label: string;
  value: string;
  unit: string;
}

/** Puts a link on the map, after turning to the layer if one is given. */
type ShowLink = (link: number, layer?: Layer) => void;

/**
 * All that the page shows. run.js, comparison.js and baseline.js each make one kind, and
 * sensitivity.js, estimation.js and optimisation.js add to a run's.
 */
interface ReportContent {
  kind: string;
  title: string;
  verdict: { good: boolean; word: string; detail: string };
  figures: Figure[];
  links: Links;
  /** A word on each link, such as "added", or the empty text. */
  remarks?: string[];
  columns: Column[];
  layers: Layer[];
  /** The runs that it is about, each with its folder among the page's files. */
  runs: { folder: string; label: string; summary: Summary | null }[];
  /** Builds the cards below the map. They call `show` to put a link on the map. */
  panels(show: ShowLink): HTMLElement[];
}
