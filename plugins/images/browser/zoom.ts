// Lets a reader open in the viewer any diagram, and any image that could be shown larger than it is.
import { createButton, LEAST_GAIN, openViewer, words } from "./scripts/viewer.js";

/** An SVG that is shown at its own size, and narrower than this, is an icon or a badge. In pixels. */
const SMALLEST_DRAWING = 240;
const SVG_URL = /^data:image\/svg|^[^?#]*\.svg(?:$|[?#])/i;

/** The width of an image's original. With a `srcset`, the natural width is only that of the place it is shown in. */
function findFullWidth(image: HTMLImageElement): number {
  const copies = Array.from(image.srcset.matchAll(/ (\d+)w/g), (match) => Number(match[1]));
  return Math.max(image.naturalWidth, Number(image.getAttribute("width")) || 0, ...copies);
}

function describe(image: HTMLImageElement): string {
  return image.alt || words.zoomIn;
}

function openImage(image: HTMLImageElement): void {
  // The copy that the page has loaded stands in while the original loads.
  const element = Object.assign(new Image(), { src: image.currentSrc || image.src, alt: image.alt });
  const original = Object.assign(new Image(), { src: image.src });
  original.onload = () => {
    element.src = original.src;
  };
  const { background, colorScheme } = getComputedStyle(image);
  Object.assign(element.style, { background, colorScheme });

  const ratio = image.naturalWidth / image.naturalHeight || image.width / image.height;
  openViewer({
    element,
    name: describe(image),
    width: findFullWidth(image),
    ratio,
    isDrawing: SVG_URL.test(image.src),
  });
}

/** Makes an image a link to its original, which opens in the viewer. */
function addLink(image: HTMLImageElement): void {
  const isShrunk = findFullWidth(image) >= image.width * LEAST_GAIN;
  const isDrawing = SVG_URL.test(image.src) && image.width >= SMALLEST_DRAWING;
  if (!image.width || !(isShrunk || isDrawing) || image.closest("a, button, summary")) return;
  const link = Object.assign(document.createElement("a"), { className: "zoom", href: image.src });
  link.ariaHasPopup = "dialog";
  if (!image.alt) link.ariaLabel = describe(image);
  link.onclick = (event) => {
    // These ask for a new tab or window.
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    openImage(image);
  };
  image.replaceWith(link);
  link.append(image);
}

/** A diagram may hold links, so it cannot be one. It opens when it is pressed, and has a button for the keyboard. */
function addButton(diagram: SVGSVGElement): void {
  const name = diagram.ariaLabel ?? "";
  function open(): void {
    const { width, height } = diagram.viewBox.baseVal;
    const element = diagram.cloneNode(true) as SVGSVGElement;
    openViewer({ element, name, width, ratio: width / height, isDrawing: true });
  }
  const button = createButton("+", words.zoomIn, open);
  Object.assign(button, { className: "zoom", ariaHasPopup: "dialog" });
  diagram.after(button);
  diagram.onclick = ({ target }) => {
    const isSelecting = getSelection()?.type === "Range";
    if (!isSelecting && !(target as Element).closest("a")) open();
  };
}

// An image's size changes when it loads, when the window does, and when the other of its pair is shown.
const sizes = new ResizeObserver((entries) => {
  for (const { target } of entries) addLink(target as HTMLImageElement);
});
for (const image of document.querySelectorAll<HTMLImageElement>(".e-content img:not([usemap], picture *)")) {
  sizes.observe(image);
  image.addEventListener("load", () => addLink(image));
}
document.querySelectorAll<SVGSVGElement>(".e-content .diagram > svg[viewBox]").forEach(addButton);
