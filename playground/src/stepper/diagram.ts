/** A step's frames and objects as cards. Each object is drawn once, to the right of the first thing that refers to it. */
import type { TraceFrame, TraceObject, TraceStep, TraceValue, TraceVariable } from 'voom-python/sandbox';
import { type Child, element } from '../dom.ts';
import { preview } from './preview.ts';

/** Of a deeper stack, the outermost frame and the innermost ones are drawn. */
const MAX_FRAMES = 30;

const valuesOf = (variables: readonly TraceVariable[]): TraceValue[] => variables.map(({ value }) => value);
const isSame = (a: TraceValue, b: TraceValue | undefined): boolean => JSON.stringify(a) === JSON.stringify(b);

/** A tuple reads better as a key's text than at the end of an arrow. */
const isWrittenOut = (key: TraceValue): boolean => key.type === 'tuple';

const referencesOf = ({ items, entries, defaults, enclosing, attributes }: TraceObject): TraceValue[] => [
  ...items,
  ...entries.flatMap(([key, value]) => (isWrittenOut(key) ? [value] : [key, value])),
  ...valuesOf([...defaults, ...enclosing, ...attributes]),
];

const card = (className: string, title: Child[], ...body: Child[]): HTMLElement =>
  element('div', `card ${className}`, element('h4', '', ...title), ...body);

export class Diagram {
  private readonly drawn = new Set<number>();

  /** What differs from `before` is marked. */
  constructor(
    private readonly step: TraceStep,
    private readonly before: TraceStep | undefined,
  ) {}

  draw(): HTMLElement {
    const { step } = this;
    const skipped = Math.max(0, step.frames.length - MAX_FRAMES);
    const frames = step.frames.toSpliced(1, skipped);
    const cards = frames.map((frame) => this.frameCard(frame));
    if (skipped > 0) cards.splice(1, 0, element('p', 'more', `${skipped} more frames`));
    const variables = [...step.globals, ...frames.flatMap(({ locals, enclosing }) => [...locals, ...enclosing])];
    const trees = this.trees([...valuesOf(variables), ...valuesOf(this.result())]);
    return element(
      'div',
      'diagram',
      element('div', 'frames', element('h3', '', 'Call stack'), ...cards),
      element('div', 'objects', trees.length > 0 && element('h3', '', 'Objects'), ...trees),
    );
  }

  private result(): TraceVariable[] {
    const { step } = this;
    if (!('value' in step) || (step.event === 'return' && step.frames.at(-1)?.kind === 'class')) return [];
    return [{ name: { return: 'returns', yield: 'yields', exception: 'raises' }[step.event], value: step.value }];
  }

  private frameCard(frame: TraceFrame): HTMLElement {
    const { step, before } = this;
    const earlier = before?.frames.find(({ id }) => id === frame.id);
    const isRunning = frame === step.frames.at(-1);
    const isModule = frame.kind === 'module';
    const name = isModule
      ? 'Globals'
      : element('code', '', frame.kind === 'class' ? `class ${frame.name}` : frame.name);
    const rows = [
      ...(isModule ? this.rows('', step.globals, before?.globals) : []),
      ...this.rows(isModule ? 'in the comprehension' : '', frame.locals, earlier?.locals),
      ...this.rows('enclosing', frame.enclosing, earlier?.enclosing),
      ...(isRunning ? this.rows('', this.result()).map((row) => element('div', 'result', row)) : []),
    ];
    const title = [name, element('small', '', `line ${frame.line}`)];
    return card(
      `frame${isRunning ? ' running' : ''}`,
      title,
      ...rows,
      rows.length === 0 && element('p', 'more', 'no names'),
    );
  }

  /** Claims all of `values` before what they refer to, so that an object stays as near to a name as it can. */
  private trees(values: readonly TraceValue[]): HTMLElement[] {
    const claimed: [number, TraceObject][] = [];
    for (const value of values) {
      const object = 'id' in value && !this.drawn.has(value.id) && this.step.heap[value.id];
      if (!object || !('id' in value)) continue;
      this.drawn.add(value.id);
      claimed.push([value.id, object]);
    }
    return claimed.map(([id, object]) =>
      element(
        'div',
        'tree',
        this.objectCard(id, object),
        element('div', 'branches', ...this.trees(referencesOf(object))),
      ),
    );
  }

  private objectCard(id: number, object: TraceObject): HTMLElement {
    const { kind, type, text, items, entries, omitted } = object;
    const earlier = this.before?.heap[id];
    const isContainer = kind === 'sequence' || kind === 'set' || kind === 'mapping';
    const isEmpty = isContainer && items.length + entries.length === 0;
    const title = [
      element('span', 'type', kind === 'function' || kind === 'class' ? kind : type),
      text !== '' && element('code', '', text),
    ];
    const entryRows = entries.map(([key, value], i) =>
      this.row(
        this.slot(key, isWrittenOut(key)),
        value,
        earlier !== undefined && !isSame(value, earlier.entries[i]?.[1]),
      ),
    );
    const made = card(
      `object ${kind}`,
      [...title, element('span', 'unseen', ` number ${id}`)],
      items.length > 0 && this.items(object, earlier),
      ...entryRows,
      (isEmpty || omitted > 0) && element('p', 'more', isEmpty ? 'empty' : `${omitted.toLocaleString('en')} more`),
      ...this.rows('defaults', object.defaults, earlier?.defaults),
      ...this.rows('enclosing', object.enclosing, earlier?.enclosing),
      ...this.rows(kind === 'function' ? 'attributes' : '', object.attributes, earlier?.attributes),
    );
    made.dataset.object = `${id}`;
    return made;
  }

  /** Items lie side by side, unless arrows must leave them. */
  private items({ kind, items }: TraceObject, earlier: TraceObject | undefined): HTMLElement {
    const rows = items.map((item, i) => {
      const isOld =
        kind === 'set' ? earlier?.items.some((other) => isSame(item, other)) : isSame(item, earlier?.items[i]);
      return this.row(element('span', 'index', kind === 'set' ? '' : `${i}`), item, earlier !== undefined && !isOld);
    });
    return element('div', items.some((item) => 'id' in item) ? '' : 'cells', ...rows);
  }

  private rows(
    caption: string,
    variables: readonly TraceVariable[],
    earlier?: readonly TraceVariable[],
  ): HTMLElement[] {
    const rows = variables.map(({ name, value }) => {
      const isChanged = earlier !== undefined && !isSame(value, earlier.find((other) => other.name === name)?.value);
      return this.row(element('span', 'name', name), value, isChanged);
    });
    return caption === '' || rows.length === 0 ? rows : [element('h5', '', caption), ...rows];
  }

  private row(label: HTMLElement, value: TraceValue, isChanged: boolean): HTMLElement {
    return element('div', isChanged ? 'row changed' : 'row', label, this.slot(value));
  }

  private slot(value: TraceValue, asText = false): HTMLElement {
    const { heap } = this.step;
    if ('text' in value)
      return element('span', /^\w?['"]/.test(value.text) ? 'value string' : 'value constant', value.text);
    if (asText || heap[value.id] === undefined) return element('span', 'value', preview(value, heap));
    const dot = element('span', 'dot', element('span', 'unseen', `${value.type} number ${value.id}`));
    dot.dataset.to = `${value.id}`;
    dot.title = preview(value, heap);
    return dot;
  }
}
