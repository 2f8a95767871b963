// The standard error handlers, as Python code can call them.
import {
  asValue,
  callMethod,
  checkLength,
  codePointsOf,
  def,
  Exc,
  encodeStr,
  getAttr,
  hexEscape,
  isInstance,
  isSurrogate,
  type NativeFunction,
  None,
  PyBytes,
  PyException,
  S,
  type Str,
  strFromCodePoint,
  strFromCodePoints,
  strText,
  strValue,
  toSize,
  tuple,
  typeError,
  typeName,
  type Value,
} from '../../runtime/index.ts';

/** The part of the input that a Unicode error is about. */
interface Fault {
  readonly exception: PyException;
  readonly start: number;
  readonly end: number;
  /** Bytes for a decoding error, else code points. */
  readonly input: Uint8Array | Uint32Array;
  readonly faulty: readonly number[];
}

type Handle = (fault: Fault) => Value;

interface Handlers {
  readonly encode: Handle;
  readonly decode?: Handle;
  readonly translate?: Handle;
}

function faultOf(exception: PyException, isDecoding: boolean): Fault {
  const object = getAttr(exception, 'object');
  const text = strValue(object);
  if (isDecoding ? !(object instanceof PyBytes) : text === undefined) {
    throw typeError(`object attribute must be ${isDecoding ? 'bytes' : 'unicode'}`);
  }
  const input = text === undefined ? (object as PyBytes).data : pointsOf(exception, text);
  const start = Math.max(0, Math.min(toSize(getAttr(exception, 'start')), input.length - 1));
  const end = Math.min(Math.max(1, toSize(getAttr(exception, 'end'))), input.length);
  checkLength(Math.max(0, end - start));
  return { exception, start, end, input, faulty: Array.from(input.subarray(start, end)) };
}

/** An encoder reports all its faults with one exception, so its text is converted only once. */
const converted = new WeakMap<PyException, [Str, Uint32Array]>();

function pointsOf(exception: PyException, text: Str): Uint32Array {
  let known = converted.get(exception);
  if (known?.[0] !== text) {
    known = [text, codePointsOf(text)];
    converted.set(exception, known);
  }
  return known[1];
}

function handler(name: string, doc: string, { encode, decode, translate }: Handlers): NativeFunction {
  return def(`${name}(exception, /)`, doc, [asValue], (exception) => {
    const isDecoding = isInstance(exception, Exc.UnicodeDecodeError);
    let handle = isDecoding ? decode : undefined;
    if (isInstance(exception, Exc.UnicodeEncodeError)) handle = encode;
    else if (isInstance(exception, Exc.UnicodeTranslateError)) handle = translate;
    if (handle === undefined) throw typeError(`don't know how to handle ${typeName(exception)} in error callback`);
    return handle(faultOf(exception as PyException, isDecoding));
  });
}

function replacingEach(replace: (code: number) => string): Handle {
  return ({ faulty, end }) => tuple(faulty.map(replace).join(''), end);
}

function nameEscape(code: number): string {
  const name = callMethod(S.interpreter.importModule('unicodedata'), 'name', strFromCodePoint(code), None);
  return name === None ? hexEscape(code) : `\\N{${name}}`;
}

/** The UTF in which the fault arose: its name for `encodeStr`, and the size of a surrogate in it. */
function utfOf({ exception }: Fault): [name: string, size: number] {
  const encoding = strText(getAttr(exception, 'encoding'));
  const [, bits, order = 'le'] = /^utf[-_]?(8|16|32)(?:[-_]?(le|be))?$/.exec(encoding.toLowerCase()) ?? [];
  if (bits === '8' || encoding === 'cp65001') return ['utf-8', 3];
  if (bits === undefined) throw exception;
  return [`utf-${bits}-${order}`, Number(bits) / 8];
}

/** The code unit that the bytes spell, or 0. */
function unitIn(utf: string, bytes: Uint8Array): number {
  if (utf !== 'utf-8') return (utf.endsWith('be') ? bytes : bytes.slice().reverse()).reduce((a, b) => a * 256 + b);
  const isThreeByteForm = bytes[0] >> 4 === 14 && bytes[1] >> 6 === 2 && bytes[2] >> 6 === 2;
  return isThreeByteForm ? ((bytes[0] & 15) << 12) | ((bytes[1] & 63) << 6) | (bytes[2] & 63) : 0;
}

const PASS_SURROGATES: Handlers = {
  encode(fault) {
    const [name] = utfOf(fault);
    if (!fault.faulty.every(isSurrogate)) throw fault.exception;
    return tuple(new PyBytes(encodeStr(strFromCodePoints(fault.faulty), name, 'surrogatepass')), fault.end);
  },
  decode(fault) {
    const [name, size] = utfOf(fault);
    const bytes = (fault.input as Uint8Array).subarray(fault.start, fault.start + size);
    const code = bytes.length === size ? unitIn(name, bytes) : 0;
    if (!isSurrogate(code)) throw fault.exception;
    return tuple(strFromCodePoint(code), fault.start + size);
  },
};

const ESCAPE_SURROGATES: Handlers = {
  encode({ exception, faulty, end }) {
    if (faulty.some((code) => code < 0xdc80 || code > 0xdcff)) throw exception;
    return tuple(new PyBytes(Uint8Array.from(faulty)), end);
  },
  decode({ exception, faulty, start }) {
    let count = 0;
    while (count < 4 && faulty[count] >= 0x80) count++;
    if (count === 0) throw exception;
    return tuple(strFromCodePoints(faulty.slice(0, count).map((byte) => 0xdc00 + byte)), start + count);
  },
};

const skip: Handle = ({ end }) => tuple('', end);
const backslash = replacingEach(hexEscape);

export const STANDARD_HANDLERS: Readonly<Record<string, NativeFunction>> = {
  strict: def('strict_errors(exception, /)', 'Raise the error.', [asValue], (exception) => {
    throw exception instanceof PyException ? exception : typeError('codec must pass exception instance');
  }),
  ignore: handler('ignore_errors', 'Leave out what is at fault.', { encode: skip, decode: skip, translate: skip }),
  replace: handler('replace_errors', 'Put a marker in place of what is at fault.', {
    encode: replacingEach(() => '?'),
    decode: ({ end }) => tuple('\ufffd', end),
    translate: replacingEach(() => '\ufffd'),
  }),
  xmlcharrefreplace: handler('xmlcharrefreplace_errors', 'Use XML character references.', {
    encode: replacingEach((code) => `&#${code};`),
  }),
  backslashreplace: handler('backslashreplace_errors', 'Use escape sequences.', {
    encode: backslash,
    decode: backslash,
    translate: backslash,
  }),
  namereplace: handler('namereplace_errors', 'Use the names of characters.', { encode: replacingEach(nameEscape) }),
  surrogatepass: handler('surrogatepass', 'Treat surrogates as characters.', PASS_SURROGATES),
  surrogateescape: handler('surrogateescape', 'Hold undecodable bytes as surrogates.', ESCAPE_SURROGATES),
};
