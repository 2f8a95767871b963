/** What `-v` and `-X importtime` print of each import. */
import { makeStr, reprText, S, type Value } from '../../define/index.ts';
import { configuration } from '../configuration.ts';

/** For each import in progress, the time that the imports within it have taken. */
const createTimes = (): { nestedMs: number[]; hasHeading: boolean } => ({ nestedMs: [], hasHeading: false });

const report = (line: string): void => S.interpreter.host.stderr?.write(`${line}\n`);
const microseconds = (ms: number, width: number): string => String(Math.ceil(ms * 1000)).padStart(width);

function timed(name: string, load: () => Value): Value {
  const { host } = S.interpreter;
  const times = S.interpreter.state(createTimes);
  const { nestedMs } = times;
  if (!times.hasHeading) report('import time: self [us] | cumulative | imported package');
  times.hasHeading = true;
  const start = host.monotonicMs();
  nestedMs.push(0);
  try {
    return load();
  } finally {
    const total = host.monotonicMs() - start;
    const own = total - (nestedMs.pop() as number);
    if (nestedMs.length > 0) nestedMs[nestedMs.length - 1] += total;
    report(
      `import time: ${microseconds(own, 9)} | ${microseconds(total, 10)} | ${'  '.repeat(nestedMs.length)}${name}`,
    );
  }
}

export const reportsImports = (): boolean => !!(configuration().timesImports || configuration().flags?.verbose);

/** `origin` is absent for an import through `importlib`, which says for itself what it loads. */
export function reportImport(name: string, origin: string | undefined, load: () => Value): Value {
  const { timesImports, flags } = configuration();
  const module = timesImports ? timed(name, load) : load();
  if (flags?.verbose && origin !== undefined) report(`import ${reprText(makeStr(name))} # ${origin}`);
  return module;
}
