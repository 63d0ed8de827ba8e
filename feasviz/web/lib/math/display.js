/** Typeset text on a canvas and in a page. */

import { WOFF } from "./font.js";
import { BASELINE, MATH_FAMILY, typeset } from "./typeset.js";

/** @import { Formula } from "./typeset.js" */

const SVG = "http://www.w3.org/2000/svg";

// A font that is given as bytes is ready at once, so no frame is painted without it.
if (globalThis.FontFace) {
  const bytes = Uint8Array.from(atob(WOFF), (byte) => byte.charCodeAt(0));
  document.fonts.add(new FontFace(MATH_FAMILY, bytes, { weight: "100 900" }));
}

/**
 * Words are in the context's font. The line is centred on y.
 * @param {CanvasRenderingContext2D} context
 * @param {{text: string, x: number, y: number, size: number, align: CanvasTextAlign, halo: boolean}} item
 */
export function paintText(context, { text, x, y, size, align, halo }) {
  const [parts, baseline] = [typeset(text), y + BASELINE * size];
  context.textBaseline = "alphabetic";
  if (parts.length === 1 && parts[0] === text) {
    context.textAlign = align;
    if (halo) context.strokeText(text, x, baseline);
    context.fillText(text, x, baseline);
    return;
  }
  const { font } = context;
  const widths = parts.map((part) =>
    typeof part === "string" ? context.measureText(part).width : part.width * size,
  );
  const width = widths.reduce((sum, one) => sum + one, 0);
  context.textAlign = "left";
  for (const verb of halo
    ? /** @type {const} */ (["stroke", "fill"])
    : /** @type {const} */ (["fill"])) {
    let left = x - width * (align === "center" ? 0.5 : Number(align === "right"));
    for (const [index, part] of parts.entries()) {
      if (typeof part === "string") {
        context.font = font;
        context[`${verb}Text`](part, left, baseline);
      } else {
        for (const one of part.glyphs) {
          context.font = `${one.size * size}px "${MATH_FAMILY}"`;
          context[`${verb}Text`](one.letters, left + one.x * size, baseline - one.y * size);
        }
        for (const { x, y, width, height } of part.rules)
          context[`${verb}Rect`](
            left + x * size,
            baseline - y * size,
            width * size,
            -height * size,
          );
      }
      left += widths[index];
    }
  }
}

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => SVGElement} */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {Formula} formula */
function formulaElement({ width, ascent, descent, glyphs, rules, plain }) {
  const height = ascent + descent;
  const element = svg(
    "svg",
    {
      class: "fv-math",
      role: "img",
      "aria-label": plain,
      // In hundredths, since browsers refuse to set very small letters.
      viewBox: [0, -ascent, width, height].map((length) => 100 * length).join(" "),
    },
    ...glyphs.map(({ letters, x, y, size }) =>
      svg("text", { x: 100 * x, y: -100 * y, "font-size": 100 * size }, letters),
    ),
    ...rules.map(({ x, y, width, height }) =>
      svg("rect", { x: 100 * x, y: -100 * (y + height), width: 100 * width, height: 100 * height }),
    ),
  );
  // Set here, where it outweighs the rules for icons. A page's small text needs a little more size.
  element.style.cssText = `display: inline; width: ${width}em; height: ${height}em;
    vertical-align: ${-descent}em; font: 1.1em "${MATH_FAMILY}"; white-space: pre;
    overflow: visible; fill: currentColor; stroke: none`;
  return element;
}

/** @type {(text: string) => Node | string} One node, so that a flexible box keeps it together. */
export function textNode(text) {
  const parts = typeset(text);
  if (parts.every((part) => typeof part === "string")) return text;
  const span = document.createElement("span");
  span.append(...parts.map((part) => (typeof part === "string" ? part : formulaElement(part))));
  return span;
}
