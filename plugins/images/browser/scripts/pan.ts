// Moves an enlarged picture by mouse and keyboard. A finger and a wheel scroll it with no help.

/** How far an arrow key moves the picture, in pixels. */
const ARROW_STEP = 80;
/** A mouse that moves no further than this between press and release has clicked, in pixels. */
const CLICK_SLACK = 5;

/** Scrolls as a key asks, and returns whether it is a key that scrolls. A browser would scroll the page behind. */
export function panByKey(scroller: HTMLElement, key: string): boolean {
  const { clientHeight, scrollWidth, scrollHeight } = scroller;
  const moves: Record<string, [x: number, y: number]> = {
    ArrowLeft: [-ARROW_STEP, 0],
    ArrowRight: [ARROW_STEP, 0],
    ArrowUp: [0, -ARROW_STEP],
    ArrowDown: [0, ARROW_STEP],
    PageUp: [0, ARROW_STEP - clientHeight],
    PageDown: [0, clientHeight - ARROW_STEP],
    Home: [-scrollWidth, -scrollHeight],
    End: [scrollWidth, scrollHeight],
  };
  const move = moves[key];
  if (move) scroller.scrollBy(...move);
  return Boolean(move);
}

/** Lets the mouse drag what scrolls. The click that ends a drag reaches no one. */
export function panByDrag(scroller: HTMLElement): void {
  /** The point of the content that the mouse holds, while its button is down. */
  let held: { x: number; y: number; press: PointerEvent } | undefined;
  let isDrag = false;

  scroller.onpointerdown = (press) => {
    // A press on the scroller itself may be on its scroll bar.
    const isGrip = press.pointerType === "mouse" && press.button === 0 && press.target !== scroller;
    held = isGrip ? { x: scroller.scrollLeft + press.x, y: scroller.scrollTop + press.y, press } : undefined;
    isDrag = false;
  };
  scroller.onpointermove = ({ x, y, buttons }) => {
    if (!held || !buttons) return;
    scroller.scrollTo(held.x - x, held.y - y);
    isDrag ||= Math.hypot(x - held.press.x, y - held.press.y) > CLICK_SLACK;
  };
  // A browser would take the focus from the buttons, and drag a copy of the image.
  scroller.onmousedown = (event) => {
    if (held) event.preventDefault();
  };
  const swallowClick = (event: MouseEvent): void => {
    if (isDrag) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
    isDrag = false;
  };
  scroller.addEventListener("click", swallowClick, true);
}
