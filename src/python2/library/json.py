"""JSON. Strings are read as unicode, and a str is written as the UTF-8 that it holds."""
import json as _json
from _python2 import old as _old, promoted as _promoted, to_bytes as _to_bytes


def _text(string, encoding='utf-8'):
    return string if string.isascii() or isinstance(string, _old.unicode) else _to_bytes(string).decode(encoding)


def _decoded(value, encoding, open_ids):
    if isinstance(value, str):
        return _text(value, encoding)
    if not isinstance(value, (dict, list, tuple)):
        return value
    if id(value) in open_ids:
        raise ValueError('Circular reference detected')
    open_ids.add(id(value))
    if isinstance(value, dict):
        copy = {_text(k, encoding) if isinstance(k, str) else k: _decoded(v, encoding, open_ids) for k, v in value.items()}
    else:
        copy = [_decoded(item, encoding, open_ids) for item in value]
    open_ids.remove(id(value))
    return copy


class JSONEncoder(_json.JSONEncoder):
    def __init__(self, separators=None, encoding='utf-8', **options):
        super().__init__(separators=separators or (', ', ': '), **options)
        self.encoding = encoding

    def default(self, o):
        raise TypeError('%r is not JSON serializable' % (o,))

    def encode(self, o):
        text = ''.join(self.iterencode(o, True))
        return text if text.isascii() else _promoted(text)

    def iterencode(self, o, _one_shot=False):
        return super().iterencode(_decoded(o, self.encoding, set()) if self.ensure_ascii else o, _one_shot)


class JSONDecoder(_json.JSONDecoder):
    def __init__(self, encoding=None, object_hook=None, object_pairs_hook=None, **options):
        def build(pairs):
            pairs = [(_promoted(key), _promoted(value)) for key, value in pairs]
            if object_pairs_hook is not None:
                return object_pairs_hook(pairs)
            return dict(pairs) if object_hook is None else object_hook(dict(pairs))
        super().__init__(object_pairs_hook=build, **options)
        self.encoding = encoding or 'utf-8'

    def decode(self, s):
        if not isinstance(s, str):
            raise TypeError('expected string or buffer')
        try:
            return _promoted(super().decode(_text(s, self.encoding)))
        except _json.JSONDecodeError as error:
            message = 'No JSON object could be decoded' if error.msg == 'Expecting value' else str(error)
        raise ValueError(message)


def dumps(obj, cls=None, **options):
    return (cls or JSONEncoder)(**options).encode(obj)


def dump(obj, fp, **options):
    fp.write(dumps(obj, **options))


def loads(s, encoding=None, cls=None, **options):
    return (cls or JSONDecoder)(encoding=encoding, **options).decode(s)


def load(fp, *args, **options):
    return loads(fp.read(), *args, **options)
