// A table that does not fit beside the drawing goes under it.

/** @import { Grid } from "./grid.js" */
import { findAll } from "./elements.js";

// In pixels. In a narrower form, the drawing would be too small to read or to tap.
const LEAST_WIDTH_FOR_TWO_COLUMNS = 600;

/**
 * Once under the drawing, the table stays there while the student types.
 * @param {Grid} grid
 */
export function makeRoom(grid) {
  if (!grid.step || grid.root.classList.contains("gl-stacked")) return;
  const isCut = findAll(".gl-scroll", grid.body).some((box) => box.scrollWidth > box.clientWidth + 1);
  const isNarrow = grid.root.clientWidth < LEAST_WIDTH_FOR_TWO_COLUMNS;
  if (!isCut && !isNarrow) return;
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
