// The Unicode database. The build puts it in two modules of the library, so that it loads only when it is needed.
import { firstAbove, getAttr, S, strText } from '../../runtime/index.ts';

export function loadTable<Table>(moduleName: string): Table {
  return JSON.parse(strText(getAttr(S.interpreter.importModule(moduleName), 'TABLE')));
}

interface Properties {
  category: string;
  bidirectional: string;
  combining: number;
  mirrored: number;
  decomposition: string;
  east_asian_width: string;
  /** -1 if there is none. */
  decimal: number;
  digit: number;
  /** An integer or a fraction; empty if there is none. */
  numeric: string;
  /** The version of Unicode that added the character. */
  age: number;
  /** What the character decomposed to in Unicode 3.2, if that was corrected since; else 0. */
  corrected: number;
}

export type PropertyName = keyof Properties;

/** For each property, where the runs of code points that share a value end, and those values. */
type Runs = { [Name in PropertyName]: [ends: number[], values: Properties[Name][]] };

function loadRuns(): Runs {
  const runs = loadTable<Runs>('_unicode_properties');
  for (const [lengths] of Object.values(runs)) for (let i = 1; i < lengths.length; i++) lengths[i] += lengths[i - 1];
  return runs;
}

export function propertyOf<Name extends PropertyName>(name: Name, codePoint: number): Properties[Name] {
  const [ends, values] = S.interpreter.state(loadRuns)[name];
  return values[firstAbove(ends, codePoint)];
}
