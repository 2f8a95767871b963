// The bytes of a source file to text.
import { SourceError } from './errors.ts';
import { normalizeNewlines } from './parse.ts';

export interface DecodeOptions {
  /** For a coding line other than UTF-8, Latin-1 and ASCII. Gives undefined when it doesn't know the encoding. */
  decodeOther?: (bytes: Uint8Array, encoding: string) => string | undefined;
  /** Without a BOM or a coding line. UTF-8 by default. */
  defaultEncoding?: string;
}

const CODING_LINE = /^(?:[ \t\f]*(?:#.*)?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;
const UTF8_SEQUENCE =
  /^(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]/;
const CHUNK = 8192;

function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return text;
}

function canonical(encoding: string): string {
  const name = encoding.toLowerCase().replaceAll('_', '-');
  if (/^utf-?8(?:-|$)/.test(name)) return 'utf-8';
  if (/^(?:latin-?1|iso-?8859-1|iso-latin-1)(?:-|$)/.test(name)) return 'iso-8859-1';
  return /^(?:us-)?ascii$/.test(name) ? 'ascii' : encoding;
}

/** An error at the end of `before`, the text that did decode. */
function errorAfter(before: string, rest: string, message: string): SourceError {
  const lines = normalizeNewlines(before).split('\n');
  const start = lines[lines.length - 1];
  const offset = [...start].length + 1;
  const error = new SourceError('SyntaxError', message, lines.length, offset, lines.length, offset + 1);
  error.text = start + rest.replace(/[\r\n].*/s, '');
  return error;
}

function undecodable(bytes: Uint8Array, encoding: string, isDeclared: boolean): SourceError {
  let at = 0;
  while (at < bytes.length) {
    const sequence =
      bytes[at] < 128 ? ' ' : encoding === 'utf-8' && UTF8_SEQUENCE.exec(latin1(bytes.subarray(at, at + 4)))?.[0];
    if (!sequence) break;
    at += sequence.length;
  }
  const byte = bytes[at].toString(16);
  const lenient = new TextDecoder();
  const advice = isDeclared
    ? ''
    : '; save the file as UTF-8 or declare its encoding (https://peps.python.org/pep-0263/)';
  const fault = `'${encoding}' codec can't decode byte 0x${byte} in position ${at}`;
  const message =
    encoding === 'ascii' && isDeclared ? `${fault}: ordinal not in range(128)` : `(unicode error) ${fault}${advice}`;
  return errorAfter(lenient.decode(bytes.subarray(0, at)), lenient.decode(bytes.subarray(at, at + 200)), message);
}

function decodeUtf16(bytes: Uint8Array): string {
  const [low, high] = bytes[0] === 0xff ? [0, 1] : [1, 0];
  let text = '';
  for (let at = 2; at + 1 < bytes.length; at += 2)
    text += String.fromCharCode(bytes[at + low] | (bytes[at + high] << 8));
  const bad = text.search(/\p{Surrogate}/u);
  if (bad < 0 && bytes.length % 2 === 0) return text;
  const reason = bad < 0 ? 'truncated data' : 'illegal UTF-16 surrogate';
  throw errorAfter(
    bad < 0 ? text : text.slice(0, bad),
    '',
    `(unicode error) 'utf-16' codec can't decode the file: ${reason}`,
  );
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  // A coding line is one of the first two.
  let end = 0;
  for (let lines = 0; end < bytes.length && lines < 2; end++) if (bytes[end] === 10) lines++;
  return CODING_LINE.exec(normalizeNewlines(latin1(bytes.subarray(0, end))))?.[1];
}

function decodeBytes(file: Uint8Array, options: DecodeOptions): string {
  if ((file[0] === 0xff && file[1] === 0xfe) || (file[0] === 0xfe && file[1] === 0xff)) return decodeUtf16(file);
  const hasBom = file[0] === 0xef && file[1] === 0xbb && file[2] === 0xbf;
  const bytes = hasBom ? file.subarray(3) : file;
  const declared = declaredEncoding(bytes);
  const encoding = canonical(declared ?? (hasBom ? 'utf-8' : (options.defaultEncoding ?? 'utf-8')));
  if (hasBom && declared !== undefined && !/^utf[-_]8(?:[-_]|$)/i.test(declared)) {
    const shown = /^(?:latin|iso)[-_]/i.test(declared) ? encoding : declared;
    throw new SourceError('SyntaxError', `encoding problem: ${shown} with BOM`, 0, -1);
  }
  if (encoding === 'iso-8859-1') return latin1(bytes);
  if (encoding !== 'utf-8' && encoding !== 'ascii') {
    const text = options.decodeOther?.(bytes, encoding);
    if (text === undefined) throw new SourceError('SyntaxError', `unknown encoding: ${encoding}`, 0, -1);
    return text;
  }
  try {
    if (encoding === 'utf-8' || bytes.every((byte) => byte < 128)) {
      return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    }
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  throw undecodable(bytes, encoding, declared !== undefined);
}

/** The text of a source file, without a BOM and with `\n` for every line end. */
export function decodeSource(bytes: Uint8Array, options: DecodeOptions = {}): string {
  return normalizeNewlines(decodeBytes(bytes, options));
}
