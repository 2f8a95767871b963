// The cases in test/syntax/cases: one source a line, with ⏎ for a newline, ⇥ for a tab and ␣ for a no-break space.
// Beside each NAME.txt, NAME.out has CPython's answers, which `npm run check:parser -- --record` writes.
import { readdirSync, readFileSync } from 'node:fs';

const folder = new URL('../cases/', import.meta.url);

export const linesOf = (file) => readFileSync(file, 'utf8').replace(/\n$/, '').split('\n');

export const caseFiles = readdirSync(folder)
  .filter((name) => name.endsWith('.txt'))
  .map((name) => ({
    name,
    answers: new URL(name.replace(/txt$/, 'out'), folder),
    requests: linesOf(new URL(name, folder)).map((line) => ({
      source: line.replaceAll('⏎', '\n').replaceAll('⇥', '\t').replaceAll('␣', '\xa0'),
      ...(name === 'prompt.txt' && { mode: 'single', incomplete: true }),
    })),
  }));
