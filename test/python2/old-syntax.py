print `1 + 2`, `'a'`, `1, 2`, 1 <> 2, 0777, 0o17, 0x1fL, 10L, 10l, 0b11, 09.5, 1e3, 00
print repr(ur'a\n\u0041\\u0041'), repr(u'a\n\x41'), repr(br'\n'), repr('a' u'b'), repr('\u0041')
def f(a, (b, (c, d)), e=5, (g, h)=(7, 8)):
    "doc"
    return a, b, c, d, e, g, h
print f(1, (2, [3, 4])), f.__doc__
print map(lambda (k, v): k * v, [(1, 2), (3, 4)])
try:
    f(1, (2,))
except ValueError, e:
    print e
print [x for x in 1, 2, 3 if x > 1]
async = await = nonlocal = match = 1
print async + await + nonlocal + match
if 1:
	print 'tab'
        print 'spaces'
def late():
    counter = 1
    global counter
late()
print counter
print {1: 2}.has_key(1), 1if 1else 2
class Dots(object):
    def __getitem__(self, key): return key
print Dots()[..., 1]
exec 'True, False = 5, 6; print True' in {}
print dict(a=1, *[[('a', 2)]])
