import sys, string, re, random, time, os.path, json, collections, itertools, functools, operator, StringIO, cStringIO
print sys.version_info[:2], sys.version_info.major, sys.version[:3], sys.version_info < (3,), type(time.clock()), os.path.splitext('a.b')
print string.letters[:3].lower(), string.join(['a', 'b']), string.split('a b'), string.upper('a'), string.atoi('12'), string.zfill(5, 3)
print 'abc'.translate(string.maketrans('ab', 'xy')), string.Template('$a').substitute(a=1), string.capwords('a b')
print re.findall(r'\w+', 'caf\xe9 x'), re.findall(r'\w+', u'caf\xe9', re.U), re.match('(a)', u'a').groups(), re.escape('a_b c')
print re.split('x*', 'axb'), re.sub('x*', '-', 'axb'), re.sub(r'\d', lambda m: m.group() * 2, 'a1'), re.search('a(?i)', 'A').span()
random.seed(42)
deck = range(10)
random.shuffle(deck)
print random.random(), random.randint(1, 6), random.choice('abc'), deck, random.sample(range(100), 3), random.sample(deck, 7)
print random.randrange(0, 100, 5), random.gauss(0, 1), random.uniform(1, 2), random.Random('seed').random(), random.randrange(10 ** 30)
print json.loads('{"a": ["b", 1.5, null]}'), json.dumps({'a': u'\xe9', 'b': '\xc3\xa9', 'c': 1L}, sort_keys=True), repr(json.dumps([1, 2], indent=1))
ordered = collections.OrderedDict([('b', 1), ('a', 2)])
print ordered, ordered.keys(), list(ordered.iteritems()), collections.Counter('aa').items(), collections.defaultdict(list), collections.deque([1L])
Point = collections.namedtuple('Point', 'x y')
print Point(1, u'a'), Point(1, 2)._asdict(), isinstance({}, collections.Mapping), Point
class Table(collections.Mapping):
    def __getitem__(self, key): return {1: 2}[key]
    def __iter__(self): return iter([1])
    def __len__(self): return 1
print Table().items(), list(Table().itervalues())
print list(itertools.izip('ab', itertools.count())), list(itertools.imap(pow, [2], [3])), list(itertools.ifilter(None, [0, 1]))
print list(itertools.izip_longest('a', 'bc')), itertools.count(5).next(), functools.reduce(operator.div, [9, 2]), functools.partial(cmp, 1)(2)
print cStringIO.StringIO('a\nb').readlines(), repr(StringIO.StringIO(u'a').read())
