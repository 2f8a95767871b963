/** The arrows from references to objects, drawn over the laid-out cards. */

const SVG = 'http://www.w3.org/2000/svg';
/** Where an arrow meets a card: level with its heading. */
const HEADING_MIDDLE = 13;
/** How far to the right of the cards a returning arrow runs. */
const CLEARANCE = 14;
const CORNER = 8;
/** How far above a row of cards an arrow passes over it. */
const OVERPASS = 9;

/** `side` is -1 for the left of a card, and 1 for its right. */
const head = (x: number, y: number, side: number): string =>
  `H${x}M${x + side * 6} ${y - 4}L${x} ${y}L${x + side * 6} ${y + 4}`;

function pathBetween(dot: DOMRect, source: DOMRect, target: DOMRect, cards: readonly DOMRect[]): string {
  const [y1, y2] = [dot.y + dot.height / 2, target.top + HEADING_MIDDLE];
  const start = `M${dot.x + dot.width / 2} ${y1}`;
  if (target.left > source.right) {
    const [x1, x2] = [source.right, target.left - 7];
    const middle = (x1 + x2) / 2;
    return `${start}H${x1}C${middle} ${y1} ${middle} ${y2} ${x2} ${y2}${head(target.left - 1, y2, -1)}`;
  }
  // It goes round the cards in its way, to the target's right side or, if that is blocked, its top.
  const inTheWay = cards.filter(({ top, bottom }) => bottom > Math.min(y1, y2) && top < Math.max(y1, y2));
  let lane = Math.max(source.right, target.right) + CLEARANCE;
  for (const { left, right } of inTheWay) if (left < lane + CORNER) lane = Math.max(lane, right + CLEARANCE);
  const isBlocked = cards.some(
    ({ left, top, bottom }) => left > target.right && left < lane && top < y2 && bottom > y2,
  );
  const level = isBlocked ? target.top - OVERPASS : y2;
  const turn = Math.sign(level - y1) * Math.min(CORNER, Math.abs(level - y1) / 2);
  const around = `H${lane - CORNER}Q${lane} ${y1} ${lane} ${y1 + turn}V${level - turn}Q${lane} ${level} ${lane - CORNER} ${level}`;
  if (!isBlocked) return start + around + head(target.right + 1, y2, 1);
  const [x, y] = [target.right - CLEARANCE, target.top - 1];
  return `${start}${around}H${x + CORNER}Q${x} ${level} ${x} ${y}M${x - 4} ${y - 4}L${x} ${y}L${x + 4} ${y - 4}`;
}

export function drawArrows(diagram: HTMLElement): void {
  diagram.querySelector('svg')?.remove();
  const origin = diagram.getBoundingClientRect();
  function boxOf(part: Element): DOMRect {
    const { x, y, width, height } = part.getBoundingClientRect();
    return new DOMRect(x - origin.x, y - origin.y, width, height);
  }
  const objects = diagram.querySelectorAll<HTMLElement>('[data-object]');
  const boxes = new Map(Array.from(objects, (card) => [card.dataset.object, boxOf(card)]));
  const leftToRight = [...boxes.values()].sort((a, b) => a.left - b.left);
  const arrows = document.createElementNS(SVG, 'svg');
  arrows.ariaHidden = 'true';
  for (const dot of diagram.querySelectorAll<HTMLElement>('[data-to]')) {
    const source = boxOf(dot.closest('.card') as Element);
    const path = document.createElementNS(SVG, 'path');
    path.setAttribute('d', pathBetween(boxOf(dot), source, boxes.get(dot.dataset.to) as DOMRect, leftToRight));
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
