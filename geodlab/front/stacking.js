// A table that does not fit beside the drawing goes under it.

/** @import { Grid } from "./grid.js" */
import { findAll } from "./elements.js";

/**
 * Once under the drawing, the table stays there while the student types.
 * @param {Grid} grid
 */
export function makeRoom(grid) {
  if (!grid.step || grid.root.classList.contains("gl-stacked")) return;
  const isCut = findAll(".gl-scroll", grid.body).some((box) => box.scrollWidth > box.clientWidth + 1);
  if (!isCut) return;
  grid.root.classList.add("gl-stacked");
  const focused = document.activeElement;
  if (focused && grid.body.contains(focused)) focused.scrollIntoView({ block: "nearest" });
}

/** @param {Grid} grid */
export function resized(grid) {
  if (grid.root.clientWidth === grid.width) return;
  grid.width = grid.root.clientWidth;
  grid.root.classList.remove("gl-stacked");
  makeRoom(grid);
}
