"""Quoting for URLs."""
import urllib.parse as _parse
from _python2 import from_bytes as _from_bytes, to_bytes as _to_bytes


def quote(s, safe='/'):
    quoted = _parse.quote_from_bytes(_to_bytes(s), safe)
    return quoted if '~' in safe else quoted.replace('~', '%7E')


def quote_plus(s, safe=''):
    return quote(s, safe + ' ').replace(' ', '+')


def unquote(s):
    return _from_bytes(_parse.unquote_to_bytes(_to_bytes(s)))


def unquote_plus(s):
    return unquote(s.replace('+', ' '))


def urlencode(query, doseq=0):
    return _parse.urlencode(query, doseq, quote_via=lambda s, *_: quote_plus(s))
