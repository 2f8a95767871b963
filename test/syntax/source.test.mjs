import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodeSource, parse, unparse } from '../../src/syntax/index.ts';

const bytes = (text) => Buffer.from(text, 'latin1');

test('byte order marks and line ends leave no trace', () => {
  const utf16 = Buffer.from('\ufeffé\r\n😀', 'utf16le');
  assert.equal(decodeSource(Buffer.from('\ufeffa\r\nb\rc\n')), 'a\nb\nc\n');
  assert.equal(decodeSource(utf16), 'é\n😀');
  assert.equal(decodeSource(utf16.swap16()), 'é\n😀');
});

test('a coding line counts on the first line, or on the second after a comment', () => {
  assert.equal(decodeSource(bytes('# coding: latin-1\n\xe9\x80')).slice(-2), 'é\x80');
  assert.equal(decodeSource(bytes('#!python\r# -*- coding=ISO_8859_1 -*-\r\xe9')).at(-1), 'é');
  assert.equal(decodeSource(bytes('a\n# coding: latin-1\n\xc3\xa9')).at(-1), 'é');
  assert.equal(decodeSource(bytes('# coding: koi8-r'), { decodeOther: (_, encoding) => encoding }), 'koi8-r');
});

test('undecodable bytes are reported with their cause and place', () => {
  assert.throws(() => decodeSource(bytes('a\r\n"\xc3\xa9\xe9"')), {
    message: /'utf-8' .* byte 0xe9/,
    line: 2,
    offset: 3,
  });
  assert.throws(() => decodeSource(bytes('"\xed\xa0\x80"')), { message: /byte 0xed/, line: 1, offset: 2 });
  assert.throws(() => decodeSource(bytes('# coding: ascii\n\xc3\xa9')), { message: /'ascii' .* 0xc3/, line: 2 });
  assert.throws(() => decodeSource(bytes('\xff\xfea\0b')), { message: /truncated data/, line: 1, offset: 2 });
  assert.throws(() => decodeSource(bytes('# coding: martian')), { message: 'unknown encoding: martian' });
  assert.throws(() => decodeSource(bytes('\xef\xbb\xbf# coding: latin-1')), { message: /iso-8859-1 with BOM/ });
});

test('annotations are spelled back as they were written, when that was the usual way', () => {
  const annotations = [
    'dict[str, list[int | None]]',
    'tuple[*Ts,]',
    'a[1:2, ::3, ...]',
    '(a + b) * -c ** (d // e)',
    '(a ** b) ** c - (d - e)',
    'not (a or b) and c is not d',
    '(lambda a, /, b=1, *c, d, **e: a) if b else lambda: c',
    'f(a, *b, c=1, **d)',
    'f(a for a, b in c if d)',
    '{a: b, **c}',
    '[(a,), (), {b}]',
    '(a := 1)',
    '1 .real + 1e+16 + 1e-05 + 2.0 + 3j',
    `["it's", b'\\x00', '\\n\\xa0é']`,
    "f'{a!r:>{b}} {{}}'",
  ];
  for (const text of annotations) assert.equal(unparse(parse(text, { mode: 'eval' }).body), text);
});
