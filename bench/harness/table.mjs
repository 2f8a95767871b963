export const fixed = (value, digits = 0) => (Number.isFinite(value) ? value.toFixed(digits) : '-');
export const ratio = (value) => (Number.isFinite(value) ? `${value.toFixed(2)}×` : '-');

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Prints a table's title and headings, and returns the function that prints a row and its results' faults. */
export function startTable(title, headings) {
  const printRow = (label, cells, results = {}) => {
    const columns = cells.map((cell, i) => cell.padStart(Math.max(headings[i].length, 6) + 2));
    const faults = Object.entries(results).flatMap(([name, { fault }]) => (fault ? `  ${name}: ${fault}` : []));
    console.log(label.padEnd(26) + columns.join('') + faults.join(''));
  };
  console.log(`\n${title}`);
  printRow('', headings);
  return printRow;
}
