import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jobsFor, measure } from './measure.mjs';
import { fixed, ratio, startTable } from './table.mjs';

const SIZES = [5_000, 50_000];
const LINES_PER_UNIT = 25;

/** A class, a function and top-level code that calls them once, adding `n + 6` to the total. */
const unit = (n) => `class Record${n}:
    """Record number ${n}."""

    def __init__(self, name, values=()):
        self.name = name
        self.values = [value * 2 for value in values if value > 0]

    def describe(self):
        return f"{self.name!r}: {len(self.values):>3} values"

def summarise${n}(record, *, start=${n}):
    result = {"sum": start, "errors": 0}
    for index, value in enumerate(record.values):
        try:
            if index < 10 and value % 2 == 0:
                result["sum"] += value
            else:
                raise ValueError(record.describe())
        except ValueError:
            result["errors"] += 1
    return result

record${n} = Record${n}("r${n}", (1, -1, 2))
total += summarise${n}(record${n})["sum"]

`;

function generate(folder, lines) {
  const units = Array.from({ length: lines / LINES_PER_UNIT }, (_, n) => n);
  const file = join(folder, `lines_${lines}.py`);
  writeFileSync(file, `total = 0\n${units.map(unit).join('')}print(total)\n`);
  return { file, expected: `${units.reduce((sum, n) => sum + n + 6, 0)}\n` };
}

/** Shows whether compile time and memory grow linearly: ten times the lines should cost at most ten times as much. */
export function benchCompile(pythons, runs) {
  const folder = mkdtempSync(join(tmpdir(), 'voom-bench-'));
  try {
    const [small, large] = SIZES.map((lines) => {
      const { file, expected } = generate(folder, lines);
      const emit = { command: [...pythons.Voom, '--emit', file] };
      return measure({ 'Voom --emit': emit, ...jobsFor(pythons, [file], expected) }, runs);
    });
    const headings = ['ms', 'MB'].flatMap((unit) => [...SIZES.map((lines) => `${lines} lines ${unit}`), 'growth']);
    const printRow = startTable('compile: a generated program, each line of which runs about once', headings);
    for (const name of Object.keys(small)) {
      const [a, b] = [small[name], large[name]];
      const cells = ['ms', 'mb'].flatMap((key) => [fixed(a[key]), fixed(b[key]), ratio(b[key] / a[key])]);
      printRow(name, cells, { small: a, large: b });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
