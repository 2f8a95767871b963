/** An exception with all that it is chained to and all that it groups. */
import { countSteps, type PyException, plural } from '../../define/index.ts';
import { isGroup, membersOf } from '../../types/exceptions/index.ts';
import { formatTraceback } from './stack.ts';
import { formatSummary } from './summary.ts';

const MAX_GROUP_WIDTH = 15;
const MAX_GROUP_DEPTH = 10;
const CAUSE = '\nThe above exception was the direct cause of the following exception:\n\n';
const CONTEXT = '\nDuring handling of the above exception, another exception occurred:\n\n';

/** One appearance of an exception in the report. */
interface Entry {
  readonly exception: PyException;
  /** What is shown before it, and the sentence between the two. */
  earlier?: Entry;
  link?: string;
  members?: Entry[];
}

/** A chain stops at an exception that is already shown somewhere, which also ends cycles. */
function plan(root: PyException): Entry {
  const seen = new Set<PyException>();
  const pending: [Entry, number][] = [];
  const add = (exception: PyException, depth: number): Entry => {
    const entry = { exception };
    countSteps(1);
    seen.add(exception);
    pending.push([entry, depth]);
    return entry;
  };
  const first = add(root, 0);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [entry, depth] = next;
    const { cause, context, suppressContext } = entry.exception;
    const isCaused = cause !== undefined && !seen.has(cause);
    const earlier = isCaused ? cause : suppressContext ? undefined : context;
    if (earlier !== undefined && !seen.has(earlier))
      Object.assign(entry, { earlier: add(earlier, depth), link: isCaused ? CAUSE : CONTEXT });
    if (!isGroup(entry.exception) || depth > MAX_GROUP_DEPTH) continue;
    entry.members = membersOf(entry.exception)
      .slice(0, MAX_GROUP_WIDTH)
      .map((member) => add(member, depth + 1));
  }
  return first;
}

class Report {
  text = '';
  /** Whether the last thing written is the line that closes a box. Boxes that end together share it. */
  private isClosed = false;

  chain(last: Entry, depth: number): void {
    const entries = [last];
    for (let entry = last.earlier; entry !== undefined; entry = entry.earlier) entries.push(entry);
    for (const entry of entries.reverse()) {
      if (entry.link !== undefined) this.write(entry.link, depth);
      if (!isGroup(entry.exception)) this.single(entry.exception, depth, 'Traceback', '|');
      else if (depth > MAX_GROUP_DEPTH) this.write(`... (max_group_depth is ${MAX_GROUP_DEPTH})\n`, depth);
      else this.group(entry, depth);
    }
  }

  private single(exception: PyException, depth: number, title: string, margin: string): void {
    const frames = formatTraceback(exception.traceback);
    if (frames !== '') this.write(`${title} (most recent call last):\n`, depth, margin);
    this.write(frames + formatSummary(exception), depth);
  }

  private group({ exception, members = [] }: Entry, outerDepth: number): void {
    const depth = Math.max(1, outerDepth);
    const indent = '  '.repeat(depth);
    this.single(exception, depth, 'Exception Group Traceback', outerDepth === 0 ? '+' : '|');
    for (const [i, member] of members.entries()) {
      this.text += `${indent}${i === 0 ? '+-' : '  '}+---------------- ${i + 1} ----------------\n`;
      this.isClosed = false;
      this.chain(member, depth + 1);
    }
    const omitted = membersOf(exception).length - members.length;
    if (omitted > 0) {
      this.text += `${indent}  +---------------- ... ----------------\n`;
      this.write(`and ${omitted} more exception${plural(omitted)}\n`, depth + 1);
      this.isClosed = false;
    }
    if (!this.isClosed) this.text += `${indent}  +------------------------------------\n`;
    this.isClosed = true;
  }

  private write(text: string, depth: number, margin = '|'): void {
    const prefix = `${'  '.repeat(depth)}${margin} `;
    this.text += depth === 0 ? text : text.replace(/[^\n]*\n/g, (line) => prefix + line);
  }
}

export function formatException(exception: PyException): string {
  const report = new Report();
  report.chain(plan(exception), 0);
  return report.text;
}
