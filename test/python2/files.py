import os, tempfile, codecs, io
path = os.path.join(tempfile.mkdtemp(), 'data')
f = open(path, 'w')
print >>f, 'one', 1
f.writelines(['two\r\n', '\xff\n'])
print type(f), f.mode, f.closed, isinstance(f, file), f.tell()
f.close()
with file(path) as f:
    print repr(f.readline()), repr(f.next()), list(f)
print open(path, 'U').read().split('\n'), open(path, 'rb').readlines(), repr(open(path).read(2))
for action in f.read, lambda: open(path).write('a'):
    try:
        action()
    except (ValueError, IOError), e:
        print type(e).__name__, e
with codecs.open(path, 'w', 'utf-8') as f:
    f.write(u'\u20ac\n')
print repr(open(path).read()), list(io.open(path, encoding='utf-8')), repr(codecs.open(path, encoding='utf-8').read())
os.remove(path)
os.rmdir(os.path.dirname(path))
