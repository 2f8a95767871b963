import struct, hashlib, base64, binascii, zlib, cPickle, Queue, urlparse, urllib, ConfigParser, StringIO, UserDict, csv, datetime
import decimal, fractions, pprint, textwrap, bisect, logging, optparse, argparse, contextlib, inspect, timeit, sys, array
print repr(struct.pack('>H2s', 258, 'ab')), struct.unpack('2sB', 'ab\xff'), struct.Struct('B').size, hashlib.md5('a').hexdigest()
print base64.b64encode('\xff'), binascii.hexlify('a'), zlib.decompress(zlib.compress('abc')), zlib.crc32('a'), repr(hashlib.sha1('a').digest()[:2])
class Old:
    x = 1
print cPickle.loads(cPickle.dumps({'a': Old()}))['a'].x, Queue.Queue().empty(), urlparse.urlparse('http://a/b').path, urllib.quote('a b\xe9')
config = ConfigParser.ConfigParser()
config.readfp(StringIO.StringIO('[a]\nb = 1\n'))
print config.getint('a', 'b'), config.items('a'), UserDict.UserDict(a=1).keys(), UserDict.UserDict(a=1).has_key('a')
csv.writer(sys.stdout, lineterminator='\n').writerow([1, 'a,b', u'c'])
print csv.reader(['a,b']).next(), repr(datetime.timedelta(1, 2)), datetime.date(2000, 1, 2), decimal.Decimal(1) / 4, fractions.Fraction(1) / 3
pprint.pprint({'a': [u'b', 1L]})
logging.basicConfig(stream=sys.stdout)
logging.warning('%s', 1 / 3.0)
@contextlib.contextmanager
def quiet():
    try:
        yield
    except KeyError:
        print 'quiet'
with quiet():
    raise KeyError
print inspect.getargspec(lambda a, b=1: 0), timeit.timeit('print 1 / 2', number=1) >= 0, textwrap.fill('a b', 1)
from _package import sibling
print sibling
