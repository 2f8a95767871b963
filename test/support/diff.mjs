const SHOWN_LINES = 4;
const SHOWN_COLUMNS = 200;

/** The first few lines that differ between two texts: `-` is expected, `+` is actual. */
export function shortDiff(expectedText, actualText) {
  const expected = expectedText.split('\n');
  const actual = actualText.split('\n');
  const length = Math.max(expected.length, actual.length);
  const differing = Array.from({ length }, (_, i) => i).filter((i) => expected[i] !== actual[i]);
  // Once a line is missing or extra, all the later ones differ and say nothing new.
  const shown = differing.slice(0, expected.length === actual.length ? SHOWN_LINES : 1);
  const report = [`differs in ${differing.length} of ${length} lines`];
  for (const i of shown) {
    const [want = '(end of output)', got = '(end of output)'] = [expected[i], actual[i]];
    let column = 0;
    while (column < want.length && want[column] === got[column]) column++;
    const from = column < SHOWN_COLUMNS - 20 ? 0 : column - 40;
    const clip = (line) => (from ? '…' : '') + line.slice(from, from + SHOWN_COLUMNS);
    report.push(`${i + 1}: - ${clip(want)}`, `${i + 1}: + ${clip(got)}`);
  }
  return report.join('\n');
}
