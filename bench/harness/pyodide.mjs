// Runs a Python file, or `-c SOURCE`, under Pyodide, so that it can be timed as a whole process like the others.
import { readFileSync } from 'node:fs';
import { loadPyodide } from 'pyodide';

const [first, source] = process.argv.slice(2);
const pyodide = await loadPyodide();
pyodide.runPython(first === '-c' ? source : readFileSync(first, 'utf8'));
