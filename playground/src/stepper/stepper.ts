/** Replays a trace: the controls, and the editor, console and diagram at the chosen step. */
import type { Trace } from 'voom-python/sandbox';
import { byId, element, onClick } from '../dom.ts';
import type { Editor, LineRole } from '../editor.ts';
import type { Output, Piece } from '../output.ts';
import { drawArrows, lightUp } from './arrows.ts';
import { Branches } from './branches.ts';
import { Diagram } from './diagram.ts';
import { previousInFrame, storyOf } from './story.ts';

const MOVES = { first: Number.NEGATIVE_INFINITY, back: -1, forward: 1, last: Number.POSITIVE_INFINITY };
const KEYS = new Map([
  ['Home', MOVES.first],
  ['ArrowLeft', MOVES.back],
  ['ArrowRight', MOVES.forward],
  ['End', MOVES.last],
]);

export class Stepper {
  private readonly panel = byId('stepper');
  private readonly slider = byId<HTMLInputElement>('slider');
  private readonly memory = byId('memory');
  private replay: { trace: Trace; branches: Branches } | undefined;
  private index = 0;

  constructor(
    private readonly editor: Editor,
    private readonly output: Output,
  ) {
    for (const [id, move] of Object.entries(MOVES)) onClick(id, () => this.show(this.index + move));
    onClick('leave', () => {
      this.close();
      byId('trace').focus();
    });
    this.slider.addEventListener('input', () => this.show(this.slider.valueAsNumber - 1));
    this.panel.addEventListener('keydown', (event) => {
      const move = KEYS.get(event.key);
      // The diagram keeps those keys for scrolling.
      if (move === undefined || event.target === this.memory || event.altKey || event.metaKey) return;
      event.preventDefault();
      this.show(this.index + move);
    });
    this.memory.addEventListener('pointerover', ({ target }) => lightUp(this.memory, target as Element));
    new ResizeObserver(() => this.redrawArrows()).observe(this.memory);
  }

  /** `trace` has at least one step, and is of the source in the editor. */
  open(trace: Trace): void {
    this.replay = { trace, branches: new Branches(this.editor.source) };
    this.slider.max = `${trace.steps.length}`;
    Object.assign(byId('notice'), { hidden: trace.notice === undefined, textContent: trace.notice ?? '' });
    this.setVisible(true);
    this.show(0);
    byId('forward').focus({ preventScroll: true });
  }

  /** Leaves the console as the program left it, since the prompt goes on from there. */
  close(): void {
    if (this.replay === undefined) return;
    this.output.replace(outputAt(this.replay.trace, this.replay.trace.steps.length - 1));
    this.replay = undefined;
    this.editor.showLines([]);
    this.setVisible(false);
  }

  private setVisible(isVisible: boolean): void {
    this.panel.hidden = !isVisible;
    byId('workspace').classList.toggle('stepping', isVisible);
  }

  private show(wanted: number): void {
    if (this.replay === undefined) return;
    const { trace, branches } = this.replay;
    const { steps } = trace;
    const index = Math.max(0, Math.min(wanted, steps.length - 1));
    const step = steps[index];
    const previous = previousInFrame(steps, index);
    this.index = index;
    this.showPosition(steps.length);
    const lines: [number, LineRole][] = step.frames.slice(0, -1).map(({ line }) => [line, 'caller']);
    if (previous !== undefined && step.event === 'line') lines.unshift([previous.line, 'previous']);
    lines.unshift([step.line, step.event === 'exception' || step.event === 'unwind' ? 'failing' : 'current']);
    this.editor.showLines(step.event === 'end' ? [] : lines);
    this.output.replace(outputAt(trace, index));
    byId('story').replaceChildren(element('div', '', ...storyOf(step, previous, branches)));
    this.memory.replaceChildren(new Diagram(step, steps[index - 1]).draw());
    this.redrawArrows();
    this.revealRunningFrame();
  }

  private showPosition(count: number): void {
    const number = this.index + 1;
    this.slider.value = `${number}`;
    byId('position').textContent = `${number} of ${count}`;
    // A button that was truly disabled would drop the keyboard's focus.
    for (const [id, move] of Object.entries(MOVES)) byId(id).ariaDisabled = `${number === (move < 0 ? 1 : count)}`;
  }

  private redrawArrows(): void {
    const diagram = this.memory.firstElementChild;
    if (diagram instanceof HTMLElement) drawArrows(diagram);
  }

  private revealRunningFrame(): void {
    const frame = (this.memory.querySelector('.running') as Element).getBoundingClientRect();
    const view = this.memory.getBoundingClientRect();
    if (frame.top < view.top || frame.bottom > view.bottom)
      this.memory.scrollTop += Math.min(frame.top - view.top - 12, frame.bottom - view.bottom + 12);
  }
}

function outputAt({ steps, output, error, notice }: Trace, index: number): readonly Piece[] {
  if (index < steps.length - 1) return output.slice(0, steps[index].outputCount);
  const gap = output.at(-1)?.text.endsWith('\n') === false ? '\n' : '';
  if (error !== undefined) return [...output, { stream: 'stderr', text: `${gap}${error.traceback.trimEnd()}\n` }];
  return notice === undefined ? output : [...output, { stream: 'note', text: `${gap}${notice}\n` }];
}
