import htm from "../lib/htm.module.js";
import { h } from "../lib/preact.module.js";

/** Templates whose values are always text, never markup. */
export const html = htm.bind(h);
