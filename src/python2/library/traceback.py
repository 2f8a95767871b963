"""Printing and formatting tracebacks."""
import linecache as _linecache
from _python2 import format_raised as _format_raised, old_import as _import

_sys = _import('sys')


def _entry(frame, line):
    code = frame.f_code
    return code.co_filename, line, code.co_name, _linecache.getline(code.co_filename, line).strip() or None


def extract_tb(tb, limit=None):
    entries = []
    while tb is not None:
        entries.append(_entry(tb.tb_frame, tb.tb_lineno))
        tb = tb.tb_next
    return entries[:limit]


def extract_stack(f=None, limit=None):
    entries = []
    frame = f or _sys._getframe()
    while frame is not None:
        if frame.f_globals is not globals():
            entries.append(_entry(frame, frame.f_lineno))
        frame = frame.f_back
    return entries[:limit][::-1]


def format_list(extracted_list):
    return ['  File "%s", line %d, in %s\n' % (filename, line, name) + ('    %s\n' % text.strip() if text else '')
            for filename, line, name, text in extracted_list]


def format_tb(tb, limit=None):
    return format_list(extract_tb(tb, limit))


def format_stack(f=None, limit=None):
    return format_list(extract_stack(f, limit))


def format_exception_only(etype, value):
    if etype is None:
        return ['None\n']
    text = _format_raised(value if isinstance(value, etype) else etype(value))
    return text.splitlines(True) if issubclass(etype, SyntaxError) else [text]


def format_exception(etype, value, tb, limit=None):
    frames = ['Traceback (most recent call last):\n'] + format_tb(tb, limit) if tb else []
    return frames + format_exception_only(etype, value)


def format_exc(limit=None):
    return ''.join(format_exception(*_sys.exc_info(), limit))


def _print(lines, file):
    (_sys.stderr if file is None else file).write(''.join(lines))


def print_tb(tb, limit=None, file=None):
    _print(format_tb(tb, limit), file)


def print_stack(f=None, limit=None, file=None):
    _print(format_stack(f, limit), file)


def print_exception(etype, value, tb, limit=None, file=None):
    _print(format_exception(etype, value, tb, limit), file)


def print_exc(limit=None, file=None):
    _print(format_exc(limit), file)
