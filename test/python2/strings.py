# coding: utf-8
import copy, pickle
s, u = 'Ångström à', u'Ångström à'
print len(s), len(u), repr(s.upper()), repr(u.upper()), s.split(), u.split(), repr(s.strip()), s.isalpha(), s
print s.decode('utf-8') == u, u.encode('utf-8') == s, repr(u.encode('latin-1')), repr(u.encode('ascii', 'replace'))
print [type(x).__name__ for x in ('a' + u'b', u'a' + 'b', '%s' % u'a', u'%d' % 1, ','.join([u'a']), u'ab'[0], u'a' * 2,
                                  'a'.replace('a', u'b'), u'{}'.format(1), str(u'a'), '%(a)s' % {'a': 1, 'b': u''})]
print isinstance(u, str), isinstance(s, unicode), isinstance(u, basestring), isinstance(s, basestring), bytes is str
print {'a': 1}[u'a'], u'a' in ['a'], 'a' == u'a', list(u'ab'), repr(unichr(0x20ac)), repr(chr(200)), ord(u'€'), sorted([u'b', 'a'])
for source in 'str(u)', 'unicode(s)', 's + u', 'chr(256)', 'u + 1', '"a" + 1', '",".join([1])':
    try:
        eval(source)
    except (ValueError, TypeError), e:
        print type(e).__name__, e
print 'ab'.encode('hex'), '6162'.decode('hex'), repr('ab'.encode('base64')), 'abc'.encode('rot13'), 'a\n'.encode('string_escape')
print 'hello'.translate(None, 'l'), 'a\x0bb\nc'.splitlines(), repr(u'%s %5s|' % (u'é', 1.0 / 3)), u'a b'.partition(' ')
class Both(object):
    def __str__(self): return 'bytes'
    def __unicode__(self): return u'text'
print Both(), unicode(Both()), u'%s' % Both(), repr(unicode(5)), repr(unicode('é', 'utf-8'))
print copy.deepcopy([u, 1L]), pickle.loads(pickle.dumps([u, s, 1L])), bytearray('ab'), str(bytearray([65]))
import sys
reload(sys)
sys.setdefaultencoding('utf-8')
print repr(s + u), str(u)
print hasattr('a', '__iter__'), getattr(u'a', '__iter__', None), hasattr([], '__iter__')
