/** Compiling Python 2: the source's bytes and encoding, its `__future__` features, and the dialect that its code gets. */

import {
  type CodeDialect,
  type CompileOptions,
  type CompilerService,
  currentFrame,
  type DialectReader,
  Exc,
  floatType,
  intType,
  isSubtype,
  latin1Text,
  lookupCharacterName,
  type PyCode,
  type PyObject,
  type PyType,
  rescue,
  S,
  strType,
  textValue,
  type Value,
} from '../runtime/index.ts';
import { SourceError } from '../syntax/errors.ts';
import { abiFor } from './abi.ts';
import { classAttribute, replacement } from './attributes/overlay.ts';
import { IRREGULAR_TYPES } from './classes.ts';
import { argumentError } from './messages.ts';
import { state } from './state.ts';
import { parsePython2 } from './syntax/parse.ts';
import { decodeText, isSevenBit, utf8Of } from './types/bytes.ts';
import { longType } from './types/long.ts';
import { UnboundMethod } from './types/unbound.ts';
import { unicodeType } from './types/unicode.ts';

/** As `compile` takes them, and `co_flags` shows them. */
const FUTURE_FLAGS = { division: 0x2000, absolute_import: 0x4000, print_function: 0x10000, unicode_literals: 0x20000 };
const CODING_LINE = /^(?:[ \t\f]*(?:#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;
const BOM = '\xef\xbb\xbf';

class Python2Code implements CodeDialect {
  readonly floorsDivision: boolean;
  readonly abi: object;
  readonly argumentError = argumentError;
  readonly attribute = replacement;
  readonly classAttribute = classAttribute;

  constructor(readonly futures: ReadonlySet<string>) {
    this.floorsDivision = !futures.has('division');
    this.abi = abiFor(this.floorsDivision);
  }

  builtins(named: Value): Value {
    return named === S.interpreter.builtins ? state().builtins.dict : named;
  }

  forwarding(callee: PyObject): readonly [PyType, PyObject] | undefined {
    return callee instanceof UnboundMethod ? [callee.owner, callee.callable] : undefined;
  }

  ownsOperator(symbol: string, left: PyType): boolean {
    if (symbol === '**') return left === intType || left === floatType;
    return symbol === '/' ? this.floorsDivision : symbol === '%' && left === strType;
  }

  ownsType(type: PyType): boolean {
    return IRREGULAR_TYPES.has(type) || isSubtype(type, unicodeType) || isSubtype(type, longType);
  }
}

export function runningFutures(): ReadonlySet<string> {
  const dialect = currentFrame()?.routine.code.unit.dialect;
  return dialect instanceof Python2Code ? dialect.futures : new Set();
}

export function futuresOf(flags: number): string[] {
  return Object.entries(FUTURE_FLAGS).flatMap(([name, flag]) => (flags & flag ? name : []));
}

function undeclaredEncoding(text: string, filename: string): SourceError {
  const position = text.search(/[^\0-\x7f]/);
  const line = text.slice(0, position).split('\n').length;
  const byte = text.charCodeAt(position).toString(16);
  const message = `Non-ASCII character '\\x${byte}' in file ${filename} on line ${line}, but no encoding declared; see http://python.org/dev/peps/pep-0263/ for details`;
  return Object.assign(new SourceError('SyntaxError', message, line), { text: '' });
}

interface OldSource {
  /** One character for each byte. */
  readonly bytes: string;
  /** Unless a coding line says otherwise. A file has none, and must then be ASCII. */
  readonly encoding: string | undefined;
  /** Gains the features that the source imports. */
  readonly futures: Set<string>;
}

export function compileOld(
  base: CompilerService,
  { bytes, encoding: assumed, futures }: OldSource,
  options: CompileOptions,
): PyCode {
  const hasBom = bytes.startsWith(BOM);
  const reader: DialectReader = (text, { mode, filename }) => {
    const encoding = hasBom ? 'utf-8' : (CODING_LINE.exec(text)?.[1].replace(/-(?:unix|dos|mac)$/, '') ?? assumed);
    if (encoding === undefined && !isSevenBit(text)) throw undeclaredEncoding(text, filename);
    if (rescue(Exc.LookupError, () => decodeText(' ', encoding, 'replace')) === undefined) {
      throw new SourceError('SyntaxError', `encoding problem: ${encoding}`, 1);
    }
    const decode = (literal: string): string | undefined =>
      textValue(rescue(Exc.UnicodeDecodeError, () => decodeText(literal, encoding)));
    const tree = parsePython2(text, { mode, futures, decode, lookupCharacterName, maxIntDigits: 0 });
    return { tree, dialect: new Python2Code(new Set(futures)) };
  };
  return base.compile(hasBom ? bytes.slice(BOM.length) : bytes, { ...options, flags: 0, reader });
}

export function wrapCompiler(base: CompilerService): CompilerService {
  return {
    ...base,
    compile(source, options) {
      // Python 2's own `compile` and `exec` come with a reader. Any other anonymous source is the library's.
      if (options.isAnonymous || options.reader !== undefined) return base.compile(source, options);
      const futures = options.mode === 'single' ? state().promptFutures : new Set<string>();
      if (typeof source === 'string')
        return compileOld(base, { bytes: utf8Of(source), encoding: 'utf-8', futures }, options);
      if (source instanceof Uint8Array)
        return compileOld(base, { bytes: latin1Text(source), encoding: undefined, futures }, options);
      return base.compile(source, options);
    },
  };
}
