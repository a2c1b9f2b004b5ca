/** @import { Spot } from "../types.js" */
import { html } from "../html.js";
import { LINE_HEIGHT } from "./labels.js";

/** @type {CanvasRenderingContext2D | null} */
let ruler = null;

/**
 * The width of a text of 12 px, in whichever font this machine has.
 * @param {string} text
 */
export function widthOf(text, bold = false) {
  ruler ??= /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  ruler.font = `${bold ? "bold 13px" : "12px"} ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

/**
 * The transform for something that keeps its own size whatever the scale of the drawing that it is on.
 * @param {Spot} at
 * @param {number} size on the screen
 * @param {number} scale
 */
export function placed({ x, y }, size, scale) {
  return `translate(${x} ${y}) scale(${size / scale})`;
}

/** Lines of text, one above the other about `y`. @param {{lines: string[], x?: number, y?: number, [attribute: string]: unknown}} props */
export function Lines({ lines, x = 0, y = 0, ...attributes }) {
  // The space between two lines goes on their ragged side, where it moves nothing.
  const atEnd = attributes["text-anchor"] === "end";
  /** @param {string} line @param {number} index */
  const spaced = (line, index) =>
    atEnd ? `${index > 0 ? " " : ""}${line}` : `${line}${index < lines.length - 1 ? " " : ""}`;
  const first = y + 4 - ((lines.length - 1) * LINE_HEIGHT) / 2;
  return html`<text ...${attributes}>${lines.map((line, index) => html`<tspan x=${x} y=${first + index * LINE_HEIGHT}>${spaced(line, index)}</tspan>`)}</text>`;
}

/**
 * What makes part of a drawing a button.
 * @param {(() => void) | undefined} press
 */
export function pressable(press) {
  /** @param {KeyboardEvent} event */
  const key = (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      press?.();
    }
  };
  return press && { role: "button", tabindex: 0, onClick: press, onKeyDown: key };
}
