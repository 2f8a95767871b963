/** What happened at a step, in words. */
import type { TraceArgument, TraceStep, TraceValue } from 'voom-python/sandbox';
import { type Child, element } from '../dom.ts';
import type { Branches } from './branches.ts';
import { preview } from './preview.ts';

const code = (text: string): HTMLElement => element('code', '', text);
const sentence = (...parts: Child[]): HTMLElement => element('p', '', ...parts);

function table(headings: readonly string[], rows: readonly Child[][]): Child {
  const row = (tag: 'th' | 'td', cells: readonly Child[]): HTMLElement =>
    element('tr', '', ...cells.map((cell) => element(tag, '', cell)));
  return rows.length > 0 && element('table', '', row('th', headings), ...rows.map((cells) => row('td', cells)));
}

function routeOf({ via, positions }: TraceArgument): HTMLElement {
  const [first, last] = [positions[0] + 1, positions[positions.length - 1] + 1];
  const places = first === last ? `position ${first}` : `positions ${first}–${last}`;
  const words = {
    position: places,
    keyword: 'keyword',
    default: 'default',
    '*args': `*args: ${positions.length > 0 ? places : 'nothing left over'}`,
    '**kwargs': '**kwargs',
  };
  return element('span', `route by-${via.replaceAll('*', '')}`, words[via]);
}

/** The frame's step before this one, leaving aside the calls that it made in between. */
export function previousInFrame(steps: readonly TraceStep[], index: number): TraceStep | undefined {
  const frameOf = (step: TraceStep): number | undefined => step.frames.at(-1)?.id;
  return steps.slice(0, index).findLast((step) => frameOf(step) === frameOf(steps[index]));
}

function eventStory(step: TraceStep): Child[] {
  const { name, kind } = step.frames[step.frames.length - 1];
  const shown = (value: TraceValue): HTMLElement => code(preview(value, step.heap));
  switch (step.event) {
    case 'line':
      return [sentence(`Line ${step.line} runs next.`)];
    case 'call': {
      if (kind === 'class') return [sentence('The body of class ', code(name), ' starts.')];
      const rows = step.arguments.map((argument) => [code(argument.name), shown(argument.value), routeOf(argument)]);
      return [sentence(code(name), ' is called.'), table(['Parameter', 'Gets', 'How'], rows)];
    }
    case 'return':
      if (kind === 'class') return [sentence('The body of class ', code(name), ' is done.')];
      return [sentence(code(name), ' returns ', shown(step.value), '.')];
    case 'yield':
      return [sentence(code(name), ' yields ', shown(step.value), ' and pauses.')];
    case 'resume':
      return [sentence(code(name), ' goes on from where it paused.')];
    case 'exception':
      return [sentence(`Line ${step.line} raises `, shown(step.value), '.')];
    case 'unwind':
      return [sentence('The exception leaves ', code(name), '.')];
    case 'match': {
      if (step.case === null) return [sentence('No case matches ', shown(step.subject), '.')];
      const rows = step.bindings.map((binding) => [code(binding.name), shown(binding.value)]);
      const taken = sentence(`Case ${step.case + 1}, on line ${step.line}, matches `, shown(step.subject), '.');
      return [taken, table(['Name', 'Bound to'], rows)];
    }
    case 'end':
      return [sentence('The program has finished.')];
  }
}

export function storyOf(step: TraceStep, previous: TraceStep | undefined, branches: Branches): Child[] {
  const goesOn = previous?.event === 'line' && ['line', 'return', 'end'].includes(step.event);
  const reason = goesOn ? branches.explain(previous.line, step.event === 'line' ? step.line : undefined) : undefined;
  const words = reason?.split('`').map((part, i) => (i % 2 === 0 ? part : code(part)));
  return [words && element('p', 'reason', ...words), ...eventStory(step)];
}
