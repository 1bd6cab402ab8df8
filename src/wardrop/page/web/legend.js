// What the map's colours and widths mean, on the page and in a saved image.
import { element, swatch } from "./dom.js";
import { amount, roundDown } from "./format.js";

/** @typedef {import("./map.js").LinkMap} LinkMap */

/**
 * Returns the legend's groups: the colours, and two sample widths at the present zoom.
 * @param {LinkMap} map
 */
function legendOf({ bands, view }) {
  const { layer, fullValue } = bands;
  const widest = roundDown(fullValue);
  const used = new Set(bands.shades);
  const shades = layer.shades.filter((shade, at) => used.has(at) || (at > 0 && !shade.mark));
  const samples = [widest / 5, widest].map((value) => ({
    colour: "#586675",
    label: amount(Number(value.toPrecision(1))),
    height: (bands.fullWidth(view) * value) / fullValue,
  }));
  return [
    {
      title: layer.shadeTitle,
      items: shades.map(({ colour, label, mark }) => ({
        colour,
        label: mark ? `${mark} ${label}` : label,
        height: 8,
      })),
    },
    { title: layer.widthTitle, items: samples },
  ].filter(({ title }) => title);
}

/**
 * Replaces the holder's content by the legend of the map as it stands.
 * @param {HTMLElement} holder
 * @param {LinkMap} map
 */
export function showLegend(holder, map) {
  holder.replaceChildren(
    ...legendOf(map).map(({ title, items }) =>
      element(
        "div",
        "",
        element("strong", "", title),
        ...items.map(({ colour, label, height }) =>
          element("span", "", swatch(colour, height), label),
        ),
      ),
    ),
  );
}

/**
 * Offers the map as a PNG file, under a title and over its legend.
 * @param {LinkMap} map
 * @param {string} title
 */
export function saveImage(map, title) {
  const [pixelRatio, above, lineHeight] = [2, 44, 24];
  const groups = legendOf(map);
  const image = document.createElement("canvas");
  const width = Math.max(map.width, 800);
  image.width = pixelRatio * width;
  image.height = pixelRatio * (above + map.height + lineHeight * groups.length + 16);
  const context = /** @type {CanvasRenderingContext2D} */ (image.getContext("2d"));
  const family = getComputedStyle(document.body).fontFamily;
  /** @type {(text: string, font: string, x: number, y: number) => number} */
  const write = (text, font, x, y) => {
    Object.assign(context, {
      fillStyle: "#1c2733",
      font: `${font} ${family}`,
      textBaseline: "middle",
    });
    context.fillText(text, x, y);
    return x + context.measureText(text).width + 14;
  };
  context.fillStyle = "#fff";
  context.fillRect(0, 0, image.width, image.height);
  context.scale(pixelRatio, pixelRatio);
  map.redraw(pixelRatio);
  context.drawImage(map.canvas, (width - map.width) / 2, above, map.width, map.height);
  write(
    `${title}: ${map.bands.layer.name}${map.geometry.schematic ? " (schematic)" : ""}`,
    "600 16px",
    14,
    above / 2,
  );
  groups.forEach((group, row) => {
    const y = above + map.height + lineHeight * (row + 0.8);
    let x = write(group.title, "600 12px", 14, y);
    for (const { colour, label, height } of group.items) {
      context.fillStyle = colour;
      context.fillRect(x, y - height / 2, 18, height);
      x = write(label, "12px", x + 23, y);
    }
  });
  Object.assign(element("a"), { href: image.toDataURL("image/png"), download: "map.png" }).click();
}
