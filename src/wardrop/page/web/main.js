// The entry point of report.html. It unpacks the embedded result files, makes a ReportContent of
// them (see types.d.ts), fills the page from that, and ties the map, the search and the table
// together. embed.cmake joins all modules into the page's one script.
import { warningsOf } from "./accounts.js";
import { baselineReport } from "./baseline.js";
import { comparisonReport } from "./comparison.js";
import { byId, element } from "./dom.js";
import { withEstimation } from "./estimation.js";
import { readFiles, readJson } from "./files.js";
import { fixed } from "./format.js";
import { Geometry } from "./geometry.js";
import { followGestures } from "./gestures.js";
import { saveImage, showLegend } from "./legend.js";
import { LinkTable, describeLink, findLinks } from "./link_table.js";
import { LinkMap } from "./map.js";
import { withOptimisation } from "./optimisation.js";
import { recordPanels } from "./panels.js";
import { runReport } from "./run.js";
import { withSensitivity } from "./sensitivity.js";

/** @param {string} id */
function part(id) {
  return byId(id, HTMLElement);
}

/**
 * Makes the kind of report that the files call for.
 * @param {import("./files.js").Files} files
 */
function reportOf(files) {
  if (files.has("comparison.json")) {
    return comparisonReport(files, readJson(files, "comparison.json"));
  }
  const summary = readJson(files, "summary.json");
  if (summary.beckmann) {
    return baselineReport(files, summary);
  }
  return [withSensitivity, withEstimation, withOptimisation].reduce(
    (report, extend) => extend(report, files, summary),
    runReport(files, summary),
  );
}

/**
 * Fills in the title, the verdict, the warnings, the headline figures, and each run's record.
 * @param {ReportContent} report
 */
function showHeadlines({ kind, title, verdict, figures, runs }) {
  document.title = `${title} · Wardrop`;
  part("kind").textContent = kind;
  part("title").textContent = title;
  part("verdict").classList.toggle("good", verdict.good);
  part("verdict-word").textContent = verdict.word;
  part("verdict-detail").textContent = verdict.detail;
  part("warnings").append(...warningsOf(runs));
  part("warnings").hidden = !part("warnings").hasChildNodes();
  part("figures").append(
    ...figures.map(({ label, value, unit }) =>
      element(
        "div",
        "",
        element("dt", "", label),
        element("dd", "value", value),
        element("dd", "unit", unit),
      ),
    ),
  );
  part("record").append(
    ...runs.flatMap(({ summary, label }) =>
      summary ? recordPanels(summary, runs.length > 1 ? `, ${label}` : "") : [],
    ),
  );
  part("footer").textContent =
    `Made by Wardrop ${runs[0].summary?.version ?? ""} from the result files beside this page.`;
}

/**
 * Tells the reader if the map is schematic, or leaves links out.
 * @param {Geometry} geometry
 */
function showMapNote({ schematic, undrawn }) {
  const note = schematic
    ? "Schematic: the network has no coordinates"
    : `${fixed(undrawn)} links have no position`;
  Object.assign(part("map-note"), { textContent: note, hidden: !schematic && undrawn === 0 });
}

/**
 * Handles the search box. Submitting the same words again goes on to the next match.
 * @param {Links} links
 * @param {(link: number) => void} show
 */
function followSearch(links, show) {
  let [last, turn] = ["", 0];
  part("search").addEventListener("submit", (event) => {
    event.preventDefault();
    const query = byId("query", HTMLInputElement).value.trim();
    const found = query ? findLinks(links, query) : [];
    [last, turn] = [query, query === last && found.length > 0 ? (turn + 1) % found.length : 0];
    part("matches").textContent =
      found.length > 0 ? `${turn + 1} of ${fixed(found.length)}` : query && "No such link";
    show(found[turn] ?? -1);
  });
}

/**
 * Returns the function that shows a link's card beside the pointer, or hides it for -1.
 * @param {ReportContent} report
 * @param {LinkMap} map
 */
function tooltipOf(report, map) {
  const tooltip = part("tooltip");
  /** @type {(link: number, x: number, y: number) => void} */
  return (link, x, y) => {
    if (link !== map.hovered) {
      map.hovered = link;
      map.refresh();
      tooltip.replaceChildren(...(link < 0 ? [] : describeLink(report, map.bands.layer, link)));
    }
    tooltip.hidden = link < 0;
    map.canvas.classList.toggle("on-link", link >= 0);
    if (link >= 0) {
      const { offsetWidth: width, offsetHeight: height } = tooltip;
      tooltip.style.left = `${Math.max(0, x + 16 + width < map.width ? x + 16 : x - 16 - width)}px`;
      tooltip.style.top = `${Math.max(0, Math.min(y + 16, map.height - height - 4))}px`;
    }
  };
}

/**
 * Creates the map, the table and the panels, so that choosing a link in any shows it in the rest.
 * @param {ReportContent} report
 * @param {Geometry} geometry
 */
function connect(report, geometry) {
  const map = new LinkMap(byId("map", HTMLCanvasElement), geometry, report.layers[0], () =>
    showLegend(part("legend"), map),
  );
  const linkTable = new LinkTable(report, goTo);
  const chooser = byId("layer", HTMLSelectElement);

  /**
   * Highlights a link on the map and in the table, and pins its card; -1 clears that.
   * @param {number} link
   */
  function select(link) {
    map.selected = link;
    map.refresh();
    linkTable.select(link);
    part("pinned").hidden = link < 0;
    part("pinned").replaceChildren(
      ...(link < 0 ? [] : describeLink(report, map.bands.layer, link)),
    );
  }

  /**
   * Selects a link, and moves the map to it.
   * @param {number} link
   */
  function show(link) {
    select(link);
    if (link >= 0) {
      map.centreOn(link);
    }
  }

  /**
   * Shows a link that was chosen further down the page, and scrolls up to the map.
   * @type {ShowLink}
   */
  function goTo(link, layer = map.bands.layer) {
    if (layer !== map.bands.layer) {
      chooser.selectedIndex = report.layers.indexOf(layer);
      map.setLayer(layer);
    }
    show(link);
    map.canvas.focus({ preventScroll: true });
    part("frame").scrollIntoView({ block: "nearest" });
  }

  chooser.append(...report.layers.map((layer) => element("option", "", layer.name)));
  chooser.addEventListener("change", () => {
    map.setLayer(report.layers[chooser.selectedIndex]);
    select(map.selected);
  });
  part("panels").append(...report.panels(goTo));
  part("save").addEventListener("click", () => saveImage(map, report.title));
  addEventListener("beforeprint", () => map.redraw(3));
  followSearch(report.links, show);
  followGestures(map, { hover: tooltipOf(report, map), select });
  showLegend(part("legend"), map);
  map.resize();
  new ResizeObserver(() => requestAnimationFrame(() => map.resize())).observe(part("frame"));
}

try {
  const files = await readFiles();
  const report = reportOf(files);
  const geometry = new Geometry(files, report);
  showHeadlines(report);
  showMapNote(geometry);
  connect(report, geometry);
  document.body.dataset.ready = "true";
} catch (error) {
  part("verdict").classList.remove("good");
  part("verdict-word").textContent = "This report cannot be shown";
  part("verdict-detail").textContent =
    `Its files may be damaged, or the browser older than 2023. ${error}`;
  throw error;
}
