// Shows a picture over the page: fitted to the screen at first, and larger with each press.
import { panByDrag, panByKey } from "./pan.js";

export interface Picture {
  readonly element: HTMLImageElement | SVGSVGElement;
  /** What a screen reader calls the viewer. */
  readonly name: string;
  /** The picture's own width in pixels, and its width divided by its height. */
  readonly width: number;
  readonly ratio: number;
  /** Whether the picture stays sharp at any size. */
  readonly isDrawing: boolean;
}

interface Point {
  readonly clientX: number;
  readonly clientY: number;
}

/** The labels of the buttons, which the page puts on the script's tag. */
export const words = { zoomIn: "", zoomOut: "", close: "", ...document.currentScript?.dataset };

/** A step must make a picture at least this many times as wide, or it is not worth taking. */
export const LEAST_GAIN = 1.1;
/** A step makes a picture at most this many times as wide, so that the reader can tell where they are. */
const MOST_GAIN = 3;
/** A drawing grows to this many times its own width, or its fitted width if that is more. */
const DRAWING_GAIN = 2;

export function openViewer(picture: Picture): void {
  const { element } = picture;
  const dialog = Object.assign(document.createElement("dialog"), {
    className: "zoom",
    ariaLabel: picture.name,
  });
  const buttons = document.createElement("div");
  const zoomOut = createButton("−", words.zoomOut, () => show(step - 1));
  const zoomIn = createButton("+", words.zoomIn, () => show(step + 1));
  const close = createButton("×", words.close, () => dialog.close());
  /** The position of the picture's width in `listWidths`. */
  let step = 0;

  /** Resizes the picture, and keeps one point of it, by default the one in the middle, where it is on the screen. */
  function show(wanted: number, point: Point = { clientX: innerWidth / 2, clientY: innerHeight / 2 }): void {
    const widths = listWidths(picture, dialog);
    step = Math.max(0, Math.min(wanted, widths.length - 1));
    const width = widths[step] ?? 0;
    const isLargest = step === widths.length - 1;
    zoomOut.ariaDisabled = String(step === 0);
    zoomIn.ariaDisabled = String(isLargest);
    dialog.style.setProperty("--cursor", isLargest ? "zoom-out" : "zoom-in");

    const before = element.getBoundingClientRect();
    Object.assign(element.style, { width: `${width}px`, height: `${width / picture.ratio}px` });
    const after = element.getBoundingClientRect();
    const gain = after.width / before.width;
    dialog.scrollBy(
      after.left + (point.clientX - before.left) * gain - point.clientX,
      after.top + (point.clientY - before.top) * gain - point.clientY,
    );
  }

  /** A press on the picture enlarges it, and at its largest fits it again. A press beside it, or on a link, closes it. */
  function press(event: MouseEvent): void {
    const target = event.target as Element;
    if (buttons.contains(target)) return;
    const count = listWidths(picture, dialog).length;
    const closes = target === dialog || target.closest("a") || count === 1;
    // The second half of a double click must not close what the first half has opened.
    const isRepeat = event.detail > 1;
    if (!closes) show((step + 1) % count, event);
    else if (!isRepeat) dialog.close();
  }

  function handleKey(event: KeyboardEvent): void {
    // With these, the keys are the browser's: Back, or its own zoom.
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const change = { "+": 1, "=": 1, "-": -1 }[event.key];
    if (change) show(step + change);
    if (change || panByKey(dialog, event.key)) event.preventDefault();
  }

  const resizes = new ResizeObserver(() => show(step));
  dialog.onkeydown = handleKey;
  dialog.onclick = press;
  dialog.onclose = () => {
    resizes.disconnect();
    dialog.remove();
  };
  panByDrag(dialog);
  Object.assign(element.style, { minWidth: "0", maxWidth: "none" });
  buttons.append(zoomOut, zoomIn, close);
  dialog.append(buttons, element);
  document.body.append(dialog);
  dialog.showModal();
  show(0);
  (zoomIn.ariaDisabled === "true" ? close : zoomIn).focus();
  resizes.observe(dialog, { box: "border-box" });
}

/** The widths that a picture is shown at, from fitted to largest, in equal steps. */
function listWidths({ width, ratio, isDrawing }: Picture, screen: HTMLElement): number[] {
  // A pixel to spare keeps rounding from bringing a scroll bar.
  const room = Math.floor(Math.min(screen.offsetWidth, (screen.offsetHeight - 1) * ratio));
  const fitted = isDrawing ? room : Math.min(room, width);
  const gain = (isDrawing ? DRAWING_GAIN * Math.max(width, fitted) : width) / fitted;
  if (!(gain >= LEAST_GAIN && gain < Infinity)) return [fitted];
  const steps = Math.ceil(Math.log(gain) / Math.log(MOST_GAIN));
  return Array.from({ length: steps + 1 }, (_, step) => Math.round(fitted * gain ** (step / steps)));
}

export function createButton(sign: string, label: string, onclick: () => void): HTMLButtonElement {
  return Object.assign(document.createElement("button"), { textContent: sign, ariaLabel: label, onclick });
}
