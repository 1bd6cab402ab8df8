// Draws the links on a canvas, and finds the one under the pointer. Each is a band whose width and
// colour show a layer's values. It lies to the right of the link's line, so that the two directions
// of a road are side by side.

/** @typedef {import("./geometry.js").Geometry} Geometry */
/** @typedef {{ scale: number, x: number, y: number }} View A point is at scale × point + (x, y). */

/** The least width of a band, in pixels. */
const THINNEST = 0.7;

/** Widths are rounded to this many pixels, so that many bands can be drawn in one stroke. */
const WIDTH_STEP = 0.25;

/** Nodes are drawn once the map is zoomed in so far that the widest band has this many pixels. */
const JUNCTIONS_FROM_WIDTH = 15;
const MOST_MARKS = 300;

/** The bands of one layer. */
export class Bands {
  /**
   * @param {Geometry} geometry
   * @param {Layer} layer
   */
  constructor(geometry, layer) {
    this.geometry = geometry;
    this.layer = layer;
    this.shades = Uint8Array.from(layer.widths, (_, link) => layer.shadeOf(link));
    const sorted = layer.widths.filter((width) => width > 0).sort();
    /** The value of the widest band. A few outliers would make all others thin. */
    this.fullValue = sorted[Math.floor(sorted.length * 0.998)] ?? 1;
  }

  /**
   * Returns the pixels of the widest band, which grows with the room between the links.
   * @param {View} view
   */
  fullWidth(view) {
    return Math.min(16, Math.max(2.5, 1.9 * Math.sqrt(this.geometry.usualLength * view.scale)));
  }

  /**
   * Returns the pixels of a link's band.
   * @param {number} link
   * @param {number} fullWidth
   */
  widthOf(link, fullWidth) {
    const { mark, leastWidth = 0 } = this.layer.shades[this.shades[link]];
    const share = (this.layer.widths[link] || 0) / this.fullValue;
    const width = fullWidth * Math.min(1, Math.max(leastWidth, share));
    const least = mark ? 2 : THINNEST * Math.min(1.3, fullWidth / 5);
    return Math.max(least, Math.round(width / WIDTH_STEP) * WIDTH_STEP);
  }

  /**
   * Returns the centre line of a band of this width on the screen, as x and y in turn. A width of 0
   * gives the link's own line.
   * @param {number} link
   * @param {View} view
   * @param {number} width
   */
  centreLine(link, view, width) {
    const { points, starts } = this.geometry;
    const [first, end] = [starts[link], starts[link + 1]];
    const aside = width / 2 + Math.min(0.9, width / 8);
    const centreLine = [];
    for (let at = first; at < end; at += 2) {
      const [before, after] = [Math.max(first, at - 2), Math.min(end - 2, at + 2)];
      const [dx, dy] = [points[after] - points[before], points[after + 1] - points[before + 1]];
      const length = Math.sqrt(dx * dx + dy * dy) || 1;
      centreLine.push(
        points[at] * view.scale + view.x - (aside * dy) / length,
        points[at + 1] * view.scale + view.y + (aside * dx) / length,
      );
    }
    return centreLine;
  }

  /**
   * Calls `visit` for the links that may reach into a rectangle of the screen.
   * @param {View} view
   * @param {number[]} rectangle Left, top, right and bottom.
   * @param {(link: number) => void} visit
   */
  forEachIn(view, [left, top, right, bottom], visit) {
    const { points, starts } = this.geometry;
    const margin = this.fullWidth(view) + 1;
    const [x0, x1] = [
      (left - margin - view.x) / view.scale,
      (right + margin - view.x) / view.scale,
    ];
    const [y0, y1] = [
      (top - margin - view.y) / view.scale,
      (bottom + margin - view.y) / view.scale,
    ];
    for (let link = 0; link + 1 < starts.length; link++) {
      // A bit for each side that all its points are beyond, as in Cohen and Sutherland's clipping.
      let sides = 0b1111;
      for (let at = starts[link]; at < starts[link + 1]; at += 2) {
        sides &=
          +(points[at] < x0) |
          (+(points[at] > x1) << 1) |
          (+(points[at + 1] < y0) << 2) |
          (+(points[at + 1] > y1) << 3);
      }
      if (sides === 0) {
        visit(link);
      }
    }
  }

  /**
   * Draws the bands that reach into a rectangle of the screen, with their nodes and marks.
   * @param {CanvasRenderingContext2D} context
   * @param {View} view
   * @param {number[]} rectangle
   */
  draw(context, view, rectangle) {
    const fullWidth = this.fullWidth(view);
    /** @type {Map<number, number[]>} Links by shade and width. */
    const groups = new Map();
    /** @type {number[]} */
    const marked = [];
    this.forEachIn(view, rectangle, (link) => {
      // Widths are under 100, so the keys sort by shade and then by width.
      const key = 100 * this.shades[link] + this.widthOf(link, fullWidth);
      (groups.get(key) ?? groups.set(key, []).get(key))?.push(link);
      if (this.layer.shades[this.shades[link]].mark) {
        marked.push(link);
      }
    });
    const withEnds = fullWidth >= JUNCTIONS_FROM_WIDTH ? [...groups.values()].flat() : [];
    context.lineJoin = "round";
    for (const [key, links] of [...groups].sort(([one], [other]) => one - other)) {
      const width = key % 100;
      context.strokeStyle = this.layer.shades[Math.floor(key / 100)].colour;
      context.lineWidth = width;
      context.lineCap = width > 2 ? "round" : "butt"; // closes the joints, but is slow on very many
      // One path of very many lines is slower to fill than several short ones.
      for (let first = 0; first < links.length; first += 64) {
        context.beginPath();
        links
          .slice(first, first + 64)
          .forEach((link) => trace(context, this.centreLine(link, view, width)));
        context.stroke();
      }
    }
    withEnds.forEach((link) => this.drawEnds(context, link, view));
    marked.slice(0, MOST_MARKS).forEach((link) => this.drawMark(context, link, view));
  }

  /**
   * Draws a dot at each end of a link.
   * @param {CanvasRenderingContext2D} context
   * @param {number} link
   * @param {View} view
   */
  drawEnds(context, link, view) {
    const centreLine = this.centreLine(link, view, 0);
    Object.assign(context, { fillStyle: "#fff", strokeStyle: "#586675", lineWidth: 1 });
    for (const [x, y] of [centreLine, centreLine.slice(-2)]) {
      context.beginPath();
      context.arc(x, y, 3.5, 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
  }

  /**
   * Draws the mark of a link's shade, in a ring at its middle.
   * @param {CanvasRenderingContext2D} context
   * @param {number} link
   * @param {View} view
   */
  drawMark(context, link, view) {
    const { colour, mark } = this.layer.shades[this.shades[link]];
    const [x, y] = middleOf(this.centreLine(link, view, 0));
    context.beginPath();
    context.arc(x, y, 7, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: "#fff", strokeStyle: colour, lineWidth: 1.5 });
    context.fill();
    context.stroke();
    Object.assign(context, {
      fillStyle: colour,
      font: "bold 12px sans-serif",
      textAlign: "center",
      textBaseline: "middle",
    });
    context.fillText(mark ?? "", x, y + 0.5);
  }

  /**
   * Outlines a band, with an arrow for its direction.
   * @param {CanvasRenderingContext2D} context
   * @param {number} link
   * @param {View} view
   */
  highlight(context, link, view) {
    const width = this.widthOf(link, this.fullWidth(view));
    const centreLine = this.centreLine(link, view, width);
    const strokes = {
      "#fff": width + 8,
      "#1c2733": width + 4,
      [this.layer.shades[this.shades[link]].colour]: width + 1,
    };
    context.save();
    context.lineCap = context.lineJoin = "round";
    for (const [strokeStyle, lineWidth] of Object.entries(strokes)) {
      Object.assign(context, { strokeStyle, lineWidth });
      context.beginPath();
      trace(context, centreLine);
      context.stroke();
    }
    const [x0, y0, x1, y1] = centreLine.slice(-4);
    const size = width / 2 + 6;
    context.translate(x1, y1);
    context.rotate(Math.atan2(y1 - y0, x1 - x0));
    context.fillStyle = "#1c2733";
    context.beginPath();
    trace(context, centreLine.length > 0 ? [-2, -size, 1.3 * size, 0, -2, size] : []);
    context.fill();
    context.restore();
  }

  /**
   * Returns the link whose band is nearest to a point of the screen, or -1 if none is within
   * `reach` pixels.
   * @param {View} view
   * @param {number} x
   * @param {number} y
   */
  pick(view, x, y, reach = 6) {
    const fullWidth = this.fullWidth(view);
    let [nearest, least] = [-1, reach];
    this.forEachIn(view, [x - reach, y - reach, x + reach, y + reach], (link) => {
      const width = this.widthOf(link, fullWidth);
      const distance = distanceTo(this.centreLine(link, view, width), x, y) - width / 2;
      [nearest, least] = distance < least ? [link, distance] : [nearest, least];
    });
    return nearest;
  }
}

/**
 * Adds a polyline to the context's path.
 * @param {CanvasRenderingContext2D} context
 * @param {number[]} centreLine
 */
function trace(context, centreLine) {
  context.moveTo(centreLine[0], centreLine[1]);
  for (let at = 2; at < centreLine.length; at += 2) {
    context.lineTo(centreLine[at], centreLine[at + 1]);
  }
}

/**
 * Returns the midpoint of a polyline's middle piece.
 * @param {number[]} centreLine
 */
export function middleOf(centreLine) {
  const at = 2 * Math.floor((centreLine.length - 2) / 4);
  return [(centreLine[at] + centreLine[at + 2]) / 2, (centreLine[at + 1] + centreLine[at + 3]) / 2];
}

/**
 * Returns the distance from a point to a polyline.
 * @param {number[]} centreLine
 * @param {number} x
 * @param {number} y
 */
function distanceTo(centreLine, x, y) {
  let least = Infinity;
  for (let at = 0; at + 2 < centreLine.length; at += 2) {
    const [dx, dy] = [centreLine[at + 2] - centreLine[at], centreLine[at + 3] - centreLine[at + 1]];
    const [px, py] = [x - centreLine[at], y - centreLine[at + 1]];
    const along = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, Math.hypot(px - along * dx, py - along * dy));
  }
  return least;
}
