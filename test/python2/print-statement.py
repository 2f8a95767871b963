import sys, StringIO
print 1, 'a', 2.5, None,
print
print 'tab\t', 'next', '', 'line\n', 'after'
print >>sys.stdout, 'redirected',
print >>None, 'none'
out = StringIO.StringIO()
print >>out, 1, 2,
print >>out, 3
print >>out
print repr(out.getvalue())
class Sink(object):
    def write(self, text): sys.stdout.write('[%r]' % text)
print >>Sink(), 'a', 1
print
def noisy():
    print 'inner',
    return 'outer'
print 'first', noisy()
print 'soft',
sys.stdout.write('hard')
print 'x', sys.stdout.softspace
print (1, 2), (1), ()
print "%s" % (u'uni',), u'code'
print 'left open',
