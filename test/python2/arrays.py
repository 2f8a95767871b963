import array, copy, hashlib, os, StringIO, struct, tempfile, zlib
from array import array as Array

for code in 'bBhHiIlLfd':
    numbers = Array(code, [1, 2])
    print numbers, repr(numbers.tostring()), Array(code, numbers.tostring()) == numbers, numbers.tolist(), numbers * 2
    print repr(numbers[1:].tostring()), isinstance(numbers[1:], array.ArrayType), copy.copy(numbers), Array(code)

letters = Array('c', 'sp\xffm')
letters[2] = 'a'
letters.append('!')
letters.extend('ab')
letters.insert(0, '>')
letters.fromstring('\xfe')
letters.fromlist(['z'])
letters.remove('b')
letters[1:3] = Array('c', 'SP')
letters += Array('c', ['x'])
print letters, letters.typecode, letters.itemsize, repr(letters[-1]), letters[::2], letters.pop(), list(letters)
print 'a' in letters, 97 in letters, letters.count('a'), letters.index('m'), letters[:2] + letters[:1], 2 * letters[:1]
print ''.join(reversed(letters[:3])), Array('c', 'a') == Array('B', 'a'), Array('c', 'a') < Array('c', 'b'), Array('c')

text = Array('u', u'caf\xe9')
text.append(u'\U0001f600')
text.fromunicode(u'!')
print text, text.typecode, repr(text[3]), repr(text.tounicode()), text[1:3], list(text), repr(text[:1].tostring())

samples = Array('h', '\x01\x00\xff\xff')
print struct.unpack('<2h', samples), hashlib.md5(samples).hexdigest(), zlib.crc32(samples), bytearray(samples.tostring())[0]
descriptor, path = tempfile.mkstemp()
with os.fdopen(descriptor, 'wb') as f:
    samples.tofile(f)
    f.write(samples)
    f.write('x')
again = Array('h')
with open(path, 'rb') as f:
    again.fromfile(f, 1)
    try:
        again.fromfile(f, 9)
    except EOFError as error:
        print error, again
os.remove(path)

class Line(Array):
    def __new__(cls, contents):
        return Array.__new__(cls, 'c', contents)
    def shout(self):
        return self.tostring().upper()

line = Line('quiet')
line.note = 1
print line.shout(), line[0], isinstance(line, Line), isinstance(letters, Line)

for action in (lambda: Array('q'), lambda: Array('h', 'abc'), lambda: letters.append(1), lambda: letters + samples,
               lambda: Array('B', u'a'), lambda: letters.index('?')):
    try:
        action()
    except (TypeError, ValueError) as error:
        print type(error).__name__
