// Which of CPython's modules are left out, and what importing one says. A native module of the same name wins.

const REASONS = {
  'Voom cannot call C code': 'ctypes _ctypes',
  'Voom has no network access': 'ssl _ssl ftplib imaplib poplib smtplib xmlrpc antigravity webbrowser',
  'Voom cannot start processes': '_multiprocessing _posixshmem pty venv ensurepip',
  'Voom has no graphical or full-screen toolkit':
    'tkinter _tkinter turtle turtledemo idlelib curses _curses _curses_panel',
  'Voom does not include this profiler; use profile': 'cProfile _lsprof',
  "the JavaScript engine manages Voom's memory": 'tracemalloc _tracemalloc',
  'Voom has no access to this part of the operating system':
    'faulthandler fcntl grp mmap pwd readline resource syslog termios tty',
  "Voom does not include the manual's topics": 'pydoc_data',
  'Voom does not expose its symbol tables': 'symtable _symtable',
  'Voom has no subinterpreters': '_interpreters _interpchannels _interpqueues',
  'Voom does not include the East Asian codecs':
    '_multibytecodec _codecs_cn _codecs_hk _codecs_iso2022 _codecs_jp _codecs_kr _codecs_tw',
  'Voom does not include this database': 'sqlite3 _sqlite3',
  'Voom does not include this compression format': 'bz2 _bz2 lzma _lzma',
  'Voom does not include an XML parser': 'pyexpat',
  'it is for another platform':
    '_aix_support _android_support _apple_support _ios_support _osx_support _winapi msvcrt nt winreg winsound',
};

export const MISSING = Object.fromEntries(
  Object.entries(REASONS).flatMap(([reason, names]) => names.split(' ').map((name) => [name, reason])),
);

export function isShipped(path) {
  return path.endsWith('.py') && !Object.hasOwn(MISSING, path.replace(/\/.*|\.py$/, ''));
}
