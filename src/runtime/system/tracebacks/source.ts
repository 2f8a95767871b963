/** The source lines that a traceback quotes. */
import { attempt, callMethod, makeStr, type PyCode, S, textValue } from '../../define/index.ts';

const isPlaceholder = (filename: string): boolean => filename.startsWith('<') && filename.endsWith('>');

/** Whoever compiles from text and wants it quoted leaves it with `linecache`, as doctest does. */
function fromLineCache(filename: string, line: number): string | undefined {
  const { interpreter } = S;
  if (isPlaceholder(filename) && !interpreter.modules.has('linecache')) return undefined;
  const text = attempt(
    () => callMethod(interpreter.importModule('linecache'), 'getline', makeStr(filename), line),
    () => undefined,
  );
  return textValue(text) || undefined;
}

let lastSource = '';
let lastLines = [''];

function linesOf(source: string): readonly string[] {
  if (source !== lastSource) [lastSource, lastLines] = [source, source.split(/\r\n?|\n/)];
  return lastLines;
}

/** A line without its trailing white space, or '' if it is not to be had. */
export function sourceLine(filename: string, line: number, code?: PyCode): string {
  const source = code?.unit.isQuotable && code.unit.filename === filename ? code.unit.source() : undefined;
  return ((source === undefined ? fromLineCache(filename, line) : linesOf(source)[line - 1]) ?? '').trimEnd();
}
