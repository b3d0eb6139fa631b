// Pasting a block of cells from a spreadsheet.

/** @import { Grid } from "./grid.js" */
/** @import { Entry } from "./table_navigation.js" */
import { inputsEdited } from "./editing.js";
import { required } from "./elements.js";
import { entriesOfBlock } from "./table_navigation.js";

/**
 * A single text is left to the browser.
 * @param {Grid} grid
 * @param {ClipboardEvent} event
 */
export function pasted(grid, event) {
  const corner = event.target;
  if (!(corner instanceof HTMLElement) || !corner.dataset.cell) return;
  const copied = required(event.clipboardData).getData("text/plain");
  const text = copied.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const isBlock = /[\t\n]/.test(text);
  if (!isBlock) return;
  event.preventDefault();
  const block = text.split("\n").map((line) => line.split("\t"));
  const entries = entriesOfBlock(corner, block);
  grid.notice.textContent = entries ? "" : grid.words.misfit;
  if (entries) grid.undo = writeEntries(grid, entries);
}

/**
 * Returns what the inputs held before.
 * @param {Grid} grid
 * @param {Entry[]} entries
 * @returns {Entry[]}
 */
export function writeEntries(grid, entries) {
  const inputs = entries.map((entry) => entry.input);
  const before = inputs.map((input) => ({ input, text: input.value }));
  for (const { input, text } of entries) input.value = text;
  inputsEdited(grid, inputs);
  return before;
}
