// `binascii`: binary data as ASCII text, and checksums.
import {
  asBool,
  asBuffer,
  asInt32,
  def,
  defineModule,
  exceptionType,
  hexDigits,
  hexDigitValue,
  makeBytes,
  optional,
  optionalValue,
  type PyBytes,
} from '../../runtime/index.ts';
import { decodeBase64, decodeUu, encodeBase64, encodeUu } from './base64.ts';
import { asLowWord, crc16, crc32 } from './checksums.ts';
import { decodeQuoted, encodeQuoted } from './quoted-printable.ts';
import { asAscii, binasciiError, errorType, Output } from './shared.ts';

const incompleteType = exceptionType('binascii.Incomplete');

const HEX_VALUES = Int8Array.from({ length: 256 }, (_, code) => hexDigitValue(code));

function decodeHex(text: Uint8Array): PyBytes {
  if (text.length % 2 === 1) throw binasciiError('Odd-length string');
  const output = new Output(text.length / 2);
  const { data } = output;
  for (let at = 0; at < data.length; at++) {
    const byte = (HEX_VALUES[text[2 * at]] << 4) | HEX_VALUES[text[2 * at + 1]];
    if (byte < 0) throw binasciiError('Non-hexadecimal digit found');
    data[at] = byte;
  }
  return makeBytes(data);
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
        [asBuffer, optionalValue, optional(asInt32)],
        (data, separator, group) => makeBytes(hexDigits(data, separator, group)),
      ),
    ),
  );
});
