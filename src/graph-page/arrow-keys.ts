// A picture of many buttons is one stop of the Tab key, and the arrow keys move to the nearest button that way.

const DIRECTIONS: Partial<Record<string, readonly [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Going straight on matters more than going a short way. */
const SIDEWAYS_COST = 3;

const buttonsIn = (picture: HTMLElement): HTMLElement[] => [...picture.querySelectorAll('button')];

/** Makes `button` the one that Tab leads to. */
export function setTabStop(picture: HTMLElement, button: HTMLElement | undefined): void {
  const buttons = buttonsIn(picture);
  for (const each of buttons) each.tabIndex = each === (button ?? buttons[0]) ? 0 : -1;
}

/** How far `to` lies from `from` in a direction, or Infinity if it lies another way. */
function distance(from: DOMRect, to: DOMRect, [x, y]: readonly [number, number]): number {
  const ahead =
    x > 0 ? to.left - from.right : x < 0 ? from.left - to.right : y > 0 ? to.top - from.bottom : from.top - to.bottom;
  const gap =
    x === 0
      ? Math.max(to.left - from.right, from.left - to.right)
      : Math.max(to.top - from.bottom, from.top - to.bottom);
  const offCentre = Math.abs(
    x === 0 ? to.left + to.right - from.left - from.right : to.top + to.bottom - from.top - from.bottom,
  );
  // Boxes that touch can overlap by a rounded pixel. Being off centre only settles ties.
  return ahead < -1 ? Infinity : ahead + SIDEWAYS_COST * Math.max(0, gap) + offCentre / 1000;
}

/** `linked` names the buttons that left and right should prefer, such as those that an edge leads to. */
export function moveByArrowKeys(picture: HTMLElement, linked?: (from: HTMLElement) => HTMLElement[]): void {
  picture.addEventListener('focusin', ({ target }) => {
    if (target instanceof HTMLButtonElement) setTabStop(picture, target);
  });
  picture.addEventListener('keydown', (event) => {
    const [from, direction] = [event.target, DIRECTIONS[event.key]];
    if (!direction || event.altKey || event.metaKey || !(from instanceof HTMLButtonElement)) return;
    event.preventDefault();
    const start = from.getBoundingClientRect();
    const nearest = (buttons: HTMLElement[]): HTMLElement | undefined =>
      buttons
        .map((button) => ({ button, cost: distance(start, button.getBoundingClientRect(), direction) }))
        .filter(({ cost }) => cost < Infinity)
        .sort((a, b) => a.cost - b.cost)
        .at(0)?.button;
    const preferred = direction[1] === 0 ? (linked?.(from) ?? []) : [];
    (nearest(preferred) ?? nearest(buttonsIn(picture)))?.focus();
  });
}
