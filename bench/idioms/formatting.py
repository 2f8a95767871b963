"""The f-string, the % operator, format and print."""
import io


def fstring_strs(words):
    return [f'<{word}> and {word}' for word in words]


def fstring_ints(pairs):
    return [f'{a},{b}' for a, b in pairs]


def fstring_width(words, ints):
    return [f'{word:<12}{x:>8}' for word, x in zip(words, ints)]


def fstring_zero_padded(ints):
    return [f'{x:08d}' for x in ints]


def fstring_hex_and_binary(ints):
    return [f'{x:04x} {x:b}' for x in ints]


def fstring_thousands(ints):
    return [f'{x:,}' for x in ints]


def fstring_fixed(floats):
    return [f'{x:.2f}' for x in floats]


def fstring_fixed_width(floats):
    return [f'{x:10.4f}' for x in floats]


def fstring_exponent(floats):
    return [f'{x:.3e}' for x in floats]


def fstring_general(floats):
    return [f'{x:g}' for x in floats]


def fstring_percentage(floats):
    return [f'{x:.1%}' for x in floats]


def fstring_repr(words):
    return [f'{word!r}' for word in words]


def fstring_computed_width(words):
    return [f'{word:^{len(word) + 4}}' for word in words]


def percent_strs(words):
    return ['%s: %s' % (word, word) for word in words]


def percent_ints(pairs):
    return ['%d %5d' % pair for pair in pairs]


def percent_floats(floats):
    return ['%.3f' % x for x in floats]


def percent_hex(ints):
    return ['%02x' % (x & 255) for x in ints]


def percent_mapping(records):
    return ['%(name)s=%(count)d' % record for record in records]


def format_positional(pairs):
    return ['{} and {}'.format(a, b) for a, b in pairs]


def format_keywords(words):
    return ['{name:>10}: {size}'.format(name=word, size=3) for word in words]


def format_map(records):
    return ['{name}={count}'.format_map(record) for record in records]


def format_function(floats):
    return [format(x, '.1f') for x in floats]


def repr_list(rows):
    return [repr(row) for row in rows]


def repr_tuple(pairs):
    return [str(pair) for pair in pairs]


def repr_dict(records):
    return [repr(record) for record in records]


def print_values(words, ints):
    out = io.StringIO()
    for word, x in zip(words, ints):
        print(word, x, file=out)
    return out.getvalue()


def print_spread(rows):
    out = io.StringIO()
    for row in rows:
        print(*row, sep=', ', end=';\n', file=out)
    return out.getvalue()
