/** A value in a few words, for a sentence or a table. */
import type { TraceStep, TraceValue } from 'voom-python/sandbox';

const MAX_ITEMS = 6;
const MAX_DEPTH = 2;
const BRACKETS = new Map([
  ['list', '[]'],
  ['tuple', '()'],
  ['set', '{}'],
  ['dict', '{}'],
]);

export function preview(value: TraceValue, heap: TraceStep['heap'], depth = 0): string {
  if ('text' in value) return value.text;
  const object = heap[value.id];
  if (object === undefined) return `<${value.type}>`;
  const { kind, type, text, items, entries, omitted } = object;
  if (kind === 'function' || kind === 'class') return `<${kind} ${text.split('(')[0]}>`;
  if (kind === 'instance') return text === '' ? `<${type}>` : `${type}(${text})`;
  if (kind === 'set' && items.length === 0) return `${type}()`;
  const [open, close] = BRACKETS.get(type) ?? (kind === 'sequence' ? [`${type}(`, ')'] : [`${type}({`, '})']);
  if (depth >= MAX_DEPTH) return `${open}…${close}`;
  const inner = (item: TraceValue): string => preview(item, heap, depth + 1);
  const parts = [
    ...items.slice(0, MAX_ITEMS).map(inner),
    ...entries.slice(0, MAX_ITEMS).map(([key, item]) => `${inner(key)}: ${inner(item)}`),
  ];
  if (items.length + entries.length + omitted > parts.length) parts.push('…');
  return `${open}${parts.join(', ')}${type === 'tuple' && parts.length === 1 ? ',' : ''}${close}`;
}
