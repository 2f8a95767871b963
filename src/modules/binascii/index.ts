// `binascii`: binary data as ASCII text, and checksums.
//RT
import { decodeBase64, decodeUu, encodeBase64, encodeUu } from './base64.ts';
import { decodeQuoted, encodeQuoted } from './quoted-printable.ts';
import { asAscii, binasciiError, errorType, hexValue, Output } from './shared.ts';

const incompleteType = exceptionType('binascii.Incomplete');

const CRC32_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

const asLowWord = (value: Value): number => Number(BigInt.asUintN(32, BigInt(toIndex(value))));

function crc32(data: Uint8Array, start = 0): number {
  countSteps(data.length >> 3);
  let crc = ~start;
  for (let at = 0; at < data.length; at++) crc = CRC32_TABLE[(crc ^ data[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function crc16(data: Uint8Array, start: number): number {
  countSteps(data.length);
  let crc = start;
  for (const byte of data) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
  }
  return crc & 0xffff;
}

function encodeHex(data: Uint8Array, separator: Value | undefined, groupSize: Value = 1): Value {
  const text = callMethod(new PyBytes(data), 'hex', ...(separator === undefined ? [] : [separator, groupSize]));
  return new PyBytes(asAscii(text));
}

function decodeHex(text: Uint8Array): PyBytes {
  if (text.length % 2 === 1) throw binasciiError('Odd-length string');
  const output = new Output(text.length / 2);
  for (let at = 0; at < text.length; at += 2) {
    const byte = (hexValue(text[at]) << 4) | hexValue(text[at + 1]);
    if (byte < 0) throw binasciiError('Non-hexadecimal digit found');
    output.put(byte);
  }
  return output.finish();
}

export const binascii = defineModule('binascii', 'Converts between binary data and ASCII.', (module) => {
  const flag = optional(asBool);
  module.types(errorType, incompleteType);
  module.functions(
    def('a2b_base64(data, /, *, strict_mode=False)', 'Decode base64.', [asAscii, flag], decodeBase64),
    def('b2a_base64(data, /, *, newline=True)', 'Encode as one line of base64.', [asBuffer, flag], encodeBase64),
    def('a2b_uu(data, /)', 'Decode a uuencoded line.', [asAscii], decodeUu),
    def('b2a_uu(data, /, *, backtick=False)', 'Uuencode a line.', [asBuffer, flag], encodeUu),
    def('a2b_qp(data, header=False)', 'Decode quoted-printable text.', [asAscii, flag], decodeQuoted),
    def(
      'b2a_qp(data, quotetabs=False, istext=True, header=False)',
      'Encode as quoted-printable text.',
      [asBuffer, flag, flag, flag],
      encodeQuoted,
    ),
    def('crc32(data, crc=0, /)', 'Continue a CRC-32.', [asBuffer, optional(asLowWord)], crc32),
    def('crc_hqx(data, crc, /)', 'Continue a CRC-CCITT.', [asBuffer, asLowWord], crc16),
    ...['a2b_hex', 'unhexlify'].map((name) =>
      def(`${name}(hexstr, /)`, 'Decode hexadecimal digits.', [asAscii], decodeHex),
    ),
    ...['b2a_hex', 'hexlify'].map((name) =>
      def(
        `${name}(data, sep=None, bytes_per_sep=1)`,
        'Encode as hexadecimal digits.',
        [asBuffer, optionalValue, optionalValue],
        encodeHex,
      ),
    ),
  );
});
