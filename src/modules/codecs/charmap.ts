// Codecs that a table defines, as most of the `encodings` package does.
import {
  characterAt,
  checkSize,
  codePointsOf,
  countSteps,
  countTurn,
  Decoding,
  dictType,
  type Encoder,
  encodeLatin1,
  encodeWith,
  intValue,
  latin1Text,
  lookUpCode,
  None,
  newBytes,
  PyBytes,
  PyDict,
  type Str,
  sliceStr,
  strFromCodePoint,
  strLength,
  strValue,
  textOfUnits,
  typeError,
  typeName,
  unitAt,
  unitBuffer,
  unitCount,
  type Value,
} from '../../runtime/index.ts';

const UNDEFINED = 0xfffe;
const NO_MAPPING = 'character maps to <undefined>';

function decodedByte(mapping: Value, byte: number): Str | undefined {
  const table = strValue(mapping);
  if (table !== undefined) return byte < strLength(table) ? characterAt(table, byte) : undefined;
  const found = lookUpCode(mapping, byte) ?? None;
  const code = intValue(found);
  if (code === undefined) {
    const text = strValue(found);
    if (text === undefined && found !== None) throw typeError('character mapping must return integer, None or str');
    return text;
  }
  if (code < 0 || code > 0x10ffff) throw typeError('character mapping must be in range(0x110000)');
  return strFromCodePoint(Number(code));
}

const CHUNK = 4096;

/** Undefined if some byte has no character. */
function decodeByTable(bytes: Uint8Array, table: string): string | undefined {
  checkSize(bytes.length);
  let text = '';
  for (let done = 0; done < bytes.length; done += CHUNK) {
    countSteps(Math.min(CHUNK, bytes.length) >> 4);
    const units = unitBuffer(Math.min(CHUNK, bytes.length - done));
    for (let i = 0; i < units.length; i++) {
      units[i] = unitAt(table, bytes[done + i]);
      if (units[i] === UNDEFINED) return undefined;
    }
    text += textOfUnits(units);
  }
  return text;
}

/** Undefined unless each character stands for one byte. */
function encodeByTable(text: string, table: PyDict): Uint8Array | undefined {
  const bytes = newBytes(unitCount(text));
  for (let i = 0; i < bytes.length; i++) {
    countTurn(i);
    const byte = table.get(unitAt(text, i));
    if (typeof byte !== 'number' || byte < 0 || byte > 255) return undefined;
    bytes[i] = byte;
  }
  return bytes;
}

export function decodeCharmap(bytes: Uint8Array, errors: string | undefined, mapping: Value | undefined): Str {
  if (mapping === undefined) return latin1Text(bytes);
  const isFullTable = typeof mapping === 'string' && mapping.length >= 256;
  const whole = isFullTable ? decodeByTable(bytes, mapping) : undefined;
  if (whole !== undefined) return whole;
  const decoding = new Decoding('charmap', bytes, errors);
  while (decoding.position < decoding.data.length) {
    const code = isFullTable ? unitAt(mapping, decoding.data[decoding.position]) : UNDEFINED;
    if (code !== UNDEFINED) {
      decoding.add(code);
      decoding.position++;
      continue;
    }
    const text = decodedByte(mapping, decoding.data[decoding.position]);
    if (text === undefined || text === '\ufffe') decoding.fail(decoding.position + 1, NO_MAPPING);
    else {
      decoding.addStr(text);
      decoding.position++;
    }
  }
  return decoding.finish();
}

function encodedCharacter(mapping: Value, codePoint: number): number | Uint8Array | undefined {
  const found = lookUpCode(mapping, codePoint) ?? None;
  if (typeof found === 'number' && found >= 0 && found < 256) return found;
  if (found === None) return undefined;
  if (found instanceof PyBytes) return found.data;
  const byte = intValue(found);
  if (byte === undefined)
    throw typeError(`character mapping must return integer, bytes or None, not ${typeName(found)}`);
  if (byte < 0 || byte > 255) throw typeError('character mapping must be in range(256)');
  return Number(byte);
}

export function encodeCharmap(text: Str, errors: string | undefined, mapping: Value | undefined): Uint8Array {
  if (mapping === undefined) return encodeLatin1(text, errors);
  const isPlain = typeof text === 'string' && mapping instanceof PyDict && mapping.type === dictType;
  const whole = isPlain ? encodeByTable(text, mapping) : undefined;
  if (whole !== undefined) return whole;
  let accepted: number | Uint8Array | undefined;
  const encoder: Encoder = {
    name: 'charmap',
    reason: NO_MAPPING,
    unit: 1,
    accepts(codePoint) {
      accepted = encodedCharacter(mapping, codePoint);
      return accepted !== undefined;
    },
    write: (_, output) => (typeof accepted === 'number' ? output.add(accepted) : output.addAll(accepted as Uint8Array)),
  };
  return encodeWith(encoder, text, errors);
}

/** The table for encoding, given the one for decoding. */
export function buildCharmap(table: Str): PyDict {
  if (table === '') throw typeError('bad argument type for built-in operation');
  const mapping = new PyDict();
  codePointsOf(sliceStr(table, 0, 256)).forEach((codePoint, byte) => {
    if (codePoint !== UNDEFINED) mapping.set(codePoint, byte);
  });
  return mapping;
}
