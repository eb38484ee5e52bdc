const GAP_PX = 6;
const MARGIN_PX = 8;

/** Puts a fixed element below `anchor`, or above it when only that fits, inside the window. */
export function placeNear(
  element: HTMLElement,
  anchor: { left: number; top: number; bottom: number },
): void {
  const { offsetWidth: width, offsetHeight: height } = element;
  const below = anchor.bottom + GAP_PX;
  const top = below + height <= innerHeight - MARGIN_PX ? below : anchor.top - GAP_PX - height;
  const left = Math.min(anchor.left, innerWidth - MARGIN_PX - width);
  element.style.top = `${Math.max(MARGIN_PX, top)}px`;
  element.style.left = `${Math.max(MARGIN_PX, left)}px`;
}
