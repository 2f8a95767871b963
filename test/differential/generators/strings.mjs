import { smallInt } from './literals.mjs';

const PLAIN = [...'aaabbAZ  ,,1-_', '\\n', '\\t', '\\r', '\\x1c', "\\'", '"', '\\\\'];
const UNUSUAL = [...'éßΣǆİﬁ²٣日😀𐐀', '\\xa0', '\\x85', '\\u2028', '\\ud83d', '\\ude00', '\\0'];
const WITHOUT_ARGUMENTS =
  `lower upper casefold capitalize title swapcase islower isupper istitle isalpha isalnum isdecimal
  isdigit isnumeric isspace isprintable isascii isidentifier split rsplit splitlines strip lstrip rstrip expandtabs
  __repr__`.split(/\s+/);
const SEARCHES = ['find', 'rfind', 'index', 'rindex', 'count', 'startswith', 'endswith'];
const WITH_TEXT = ['partition', 'rpartition', 'strip', 'lstrip', 'rstrip', 'removeprefix', 'removesuffix', 'join'];
const CODECS = `utf-8 utf-8-sig utf-16 utf-16-be utf-32 utf-32-le utf-7 ascii latin-1 cp1252 koi8-r unicode-escape
  raw-unicode-escape`.split(/\s+/);
const HANDLERS = ['strict', 'ignore', 'replace', 'backslashreplace', 'surrogateescape', 'surrogatepass'];
const BYTES = '00 00 0a 2b 2d 41 41 5c 5c 75 78 30 80 a9 bf c3 d8 dc e2 ed f0 9f fe ff'.split(' ');

function text(random, longest) {
  const letters = random.chance(0.5) ? PLAIN : [...PLAIN, ...UNUSUAL];
  return `'${random.several(0, longest, () => random.pick(letters)).join('')}'`;
}

function methodCall(random) {
  const part = () => text(random, 2);
  const bound = () => (random.chance(0.2) ? 'None' : smallInt(random));
  return random.pick([
    () => [random.pick(WITHOUT_ARGUMENTS)],
    () => [random.pick(SEARCHES), part(), ...random.several(0, 2, bound)],
    () => [random.pick(WITH_TEXT), part()],
    () => [random.pick(['split', 'rsplit']), random.pick(['None', part()]), random.between(-1, 3)],
    () => ['replace', part(), part(), random.between(-1, 3)],
    () => [random.pick(['center', 'ljust', 'rjust']), random.between(0, 16), text(random, 1)],
    () => [random.pick(['zfill', 'expandtabs', 'splitlines']), smallInt(random)],
    () => ['translate', `{97: ${part()}, 32: None, 98: 0x1f600}`],
  ])();
}

export function strings(random) {
  const subject = text(random, random.pick([3, 12, 40]));
  const calls = random.several(8, 8, () => methodCall(random));
  return calls.map(([name, ...args]) => `show(${[`${subject}.${name}`, ...args].join(', ')})`).join('\n');
}

export function codecs(random) {
  const codec = `'${random.pick(CODECS)}'`;
  const bytes = `b'${random.several(0, 8, () => `\\x${random.pick(BYTES)}`).join('')}'`;
  const encodingHandler = random.pick([...HANDLERS, 'xmlcharrefreplace', 'namereplace']);
  return `show(${text(random, 8)}.encode, ${codec}, '${encodingHandler}')
show(${bytes}.decode, ${codec}, '${random.pick(HANDLERS)}')`;
}

const JSON_TOKENS = [
  ...'[]{},,: "',
  ...'"a" "a": 1 -0 2.50 1e3 01 1. - true null NaN "😀" "\\\\n" "\\\\ud83d\\\\ude00"'.split(' '),
];
const JSON_SCALARS = ['None', 'True', '-7', '10**20', '0.1', '1e22', '-0.0', "float('inf')"];
const JSON_OPTIONS = ['indent=2', 'sort_keys=True', 'ensure_ascii=False', "separators=(';', '=')", 'allow_nan=False'];

function jsonValue(random, depth) {
  if (depth === 0 || random.chance(0.3)) return random.chance(0.5) ? text(random, 4) : random.pick(JSON_SCALARS);
  const inner = () => jsonValue(random, depth - 1);
  if (random.chance(0.5)) return `[${random.several(0, 3, inner).join(', ')}]`;
  const key = () => (random.chance(0.9) ? text(random, 3) : jsonValue(random, 0));
  return `{${random.several(0, 3, () => `${key()}: ${inner()}`).join(', ')}}`;
}

export function json(random) {
  return `import json
value = ${jsonValue(random, 3)}
show(lambda: json.dumps(${['value', ...random.subset(JSON_OPTIONS, 0.3)].join(', ')}))
show(json.loads, json.dumps(value))
show(json.loads, '${random.several(1, 7, () => random.pick(JSON_TOKENS)).join('')}')`;
}

const CSV_OPTIONS = ["delimiter=' '", "escapechar='\\\\'", 'doublequote=False', 'skipinitialspace=True', 'strict=True'];

export function csv(random) {
  const options = [`quoting=${random.between(0, 5)}`, ...random.subset(CSV_OPTIONS, 0.3)].join(', ');
  // Two lone surrogates in a row are a documented difference.
  const cell = (longest) => text(random, longest).replaceAll('\\ud83d', '');
  const row = random.several(0, 3, () => random.pick([cell(5), cell(5), 'None', '1.5']));
  return `import csv, io
out = io.StringIO(newline='')
show(lambda: (csv.writer(out, ${options}).writerow([${row.join(', ')}]), out.getvalue()))
show(lambda: list(csv.reader(io.StringIO(${cell(14)}, newline=''), ${options})))`;
}
