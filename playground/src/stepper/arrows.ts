/** The arrows from references to objects, drawn over the laid-out cards. */

const SVG = 'http://www.w3.org/2000/svg';
/** Where an arrow meets a card: level with its heading. */
const HEADING_MIDDLE = 13;

function pathBetween(start: DOMRect, target: DOMRect, origin: DOMRect): string {
  const [x1, y1] = [start.left + start.width / 2 - origin.left, start.top + start.height / 2 - origin.top];
  const y2 = target.top + HEADING_MIDDLE - origin.top;
  // An arrow that can't reach the left side going forwards comes round to the right side.
  const isForward = target.left > start.right;
  const x2 = (isForward ? target.left - 1 : target.right + 1) - origin.left;
  const side = isForward ? -1 : 1;
  const bend = isForward ? Math.max(24, (x2 - x1) / 2) : 44;
  const head = `M${x2 + side * 6} ${y2 - 4}L${x2} ${y2}L${x2 + side * 6} ${y2 + 4}`;
  return `M${x1} ${y1}C${x1 + bend} ${y1} ${x2 + side * bend} ${y2} ${x2 + side * 4} ${y2}H${x2}${head}`;
}

export function drawArrows(diagram: HTMLElement): void {
  diagram.querySelector('svg')?.remove();
  const origin = diagram.getBoundingClientRect();
  const cards = new Map(
    Array.from(diagram.querySelectorAll<HTMLElement>('[data-object]'), (card) => [card.dataset.object, card]),
  );
  const arrows = document.createElementNS(SVG, 'svg');
  arrows.ariaHidden = 'true';
  for (const dot of diagram.querySelectorAll<HTMLElement>('[data-to]')) {
    const card = cards.get(dot.dataset.to) as HTMLElement;
    const path = document.createElementNS(SVG, 'path');
    path.setAttribute('d', pathBetween(dot.getBoundingClientRect(), card.getBoundingClientRect(), origin));
    path.dataset.arrow = dot.dataset.to;
    path.classList.toggle('near', dot.closest('.running') !== null);
    arrows.append(path);
  }
  diagram.append(arrows);
}

/** Picks out an object and every arrow to it, while the pointer is on it or on a reference to it. */
export function lightUp(memory: HTMLElement, pointed: Element): void {
  const { to, object } = pointed.closest<HTMLElement>('[data-to], [data-object]')?.dataset ?? {};
  for (const part of memory.querySelectorAll<HTMLElement>('[data-arrow], [data-object]'))
    part.classList.toggle('lit', (part.dataset.arrow ?? part.dataset.object) === (to ?? object));
}
