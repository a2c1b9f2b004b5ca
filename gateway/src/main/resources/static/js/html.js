import htm from "htm";
import { h } from "preact";

/** Templates whose values are always text, never markup. */
export const html = htm.bind(h);

/**
 * A form's submit handler, which is given the form's fields.
 * @param {(fields: FormData, form: HTMLFormElement) => unknown} handle
 */
export function submitted(handle) {
  return (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.currentTarget);
    handle(new FormData(form), form);
  };
}

/**
 * An input handler, which is given the field's value.
 * @param {(value: string) => unknown} handle
 */
export function typed(handle) {
  return (/** @type {Event} */ event) => handle(/** @type {HTMLInputElement} */ (event.currentTarget).value);
}

/**
 * The fields of a form that have been filled in, as a command wants them.
 * @param {HTMLFormElement} form
 * @returns {Record<string, unknown>}
 */
export function filledIn(form) {
  const fields = /** @type {HTMLInputElement[]} */ ([...form.elements]);
  return Object.fromEntries(
    fields
      .filter(({ name, type, value, checked }) => name && (type === "checkbox" ? checked : value !== ""))
      .map(({ name, type, value }) => [name, type === "checkbox" || (type === "number" ? Number(value) : value)]),
  );
}
