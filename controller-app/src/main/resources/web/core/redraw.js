// @ts-check
// The page is a function of its URL and of what it has loaded. Whatever changes either asks for a redraw.

let draw = () => { };
let scheduled = false;

/** @param {() => void} drawPage */
export function drawWith(drawPage) {
  draw = drawPage;
  redraw();
}

/** A hidden tab gets no frames, and so loads nothing. */
export function redraw() {
  if (!scheduled) {
    scheduled = true;
    requestAnimationFrame(() => {
      scheduled = false;
      draw();
    });
  }
}
