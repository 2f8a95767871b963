// Tab completion for names and chains of attributes. It calls nothing that the line itself calls.
import type { Session } from '../../api/session.ts';
import {
  attempt,
  dirOf,
  getAttr,
  importAttribute,
  makeStr,
  textValue,
  toArray,
  type Value,
} from '../../runtime/index.ts';

const DOTTED_NAME = /(?<![\p{ID_Continue}.'")\]])(?:\p{ID_Continue}+\.)*\p{ID_Continue}*$/u;

function candidates({ globals, interpreter }: Session, [name, ...attributes]: string[]): Value[] {
  if (name === undefined)
    return [
      ...globals.keyArray(),
      ...interpreter.builtins.keyArray(),
      ...toArray(importAttribute('keyword', 'kwlist')),
    ];
  const start = globals.get(makeStr(name)) ?? interpreter.builtins.get(makeStr(name));
  return start === undefined ? [] : dirOf(attributes.reduce(getAttr, start));
}

export function complete(session: Session, line: string): [words: string[], stem: string] {
  const dotted = DOTTED_NAME.exec(line)?.[0];
  if (!dotted) return [[], ''];
  const owners = dotted.split('.');
  const stem = owners.pop() as string;
  const names = session.interpreter.run(() =>
    attempt(
      () => candidates(session, owners),
      () => [],
    ),
  );
  const words = names
    .flatMap((name) => textValue(name) ?? [])
    .filter((word) => word.startsWith(stem) && (stem !== '' || word[0] !== '_'));
  return [[...new Set(words)].sort(), stem];
}
