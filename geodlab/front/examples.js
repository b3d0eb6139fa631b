// The worked example under a step.

/** @import { Grid } from "./grid.js" */

/** @param {Grid} grid */
export function toggleExample(grid) {
  if (grid.example.innerHTML) showExample(grid, "");
  else grid.send({ type: "example", changes: grid.pending });
}

/**
 * @param {Grid} grid
 * @param {string} html Empty, to hide the example.
 */
export function showExample(grid, html) {
  grid.example.innerHTML = html;
  grid.exampleButton.hidden = !grid.step?.html;
  grid.exampleButton.textContent = html ? grid.words.hideExample : grid.words.example;
  if (html) grid.example.scrollIntoView({ block: "start" });
}
