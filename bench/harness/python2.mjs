import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, voomCommand } from '../../scripts/lib/project.mjs';
import { jobsFor, measure } from './measure.mjs';
import { programsIn } from './programs.mjs';
import { fixed, ratio, startTable } from './table.mjs';

/** Times each Python 2 program beside the workload of the same name, whose output it shares. */
export function benchPython2(runs) {
  const printRow = startTable('python2: the same work in each dialect', ['3.13 ms', '2.7 ms', 'time']);
  for (const { name, file } of programsIn('python2')) {
    const original = join(root, 'bench', 'workloads', name);
    const expected = readFileSync(`${original}.out`, 'utf8');
    const jobs = {
      ...jobsFor({ newer: voomCommand }, [`${original}.py`], expected),
      ...jobsFor({ older: [...voomCommand, '-2'] }, [file], expected),
    };
    const row = measure(jobs, runs);
    printRow(name, [fixed(row.newer.ms), fixed(row.older.ms), ratio(row.older.ms / row.newer.ms)], row);
  }
}
