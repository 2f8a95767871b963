import errno, glob, os, pathlib, shutil, stat, sys, sysconfig, tempfile
from os import path

here = os.getcwd()


def show(*values):
    print(*(repr(value).replace(repr(here)[1:-1], 'HERE').replace(here.replace('\\', '/'), 'HERE') for value in values))


def fails(action, *args):
    try:
        action(*args)
    except OSError as error:
        show(action.__name__, type(error), errno.errorcode[error.errno], error.winerror, error.filename)
    else:
        show(action.__name__, 'succeeded')


show(os.name, os.sep, os.altsep, os.pathsep, os.linesep, os.devnull, path.__name__)
show(__file__, path.dirname(__file__), sys.path[0])
for name in ['a/b', r'a\..\c', r'D:\x/y', r'\\server\share\x', 'trailing. ', '.', '', 'nul']:
    show(path.abspath(name))
show(path.abspath(b'a'), path.abspath(r'\top')[1:], path.normcase('C:/Ä/B'), path.relpath(here + r'\a\b'))
show(pathlib.Path.home() == pathlib.Path(os.environ['userprofile']), pathlib.Path('a/b'), pathlib.Path.cwd())
show(path.expanduser('~') == os.environ['USERPROFILE'], 'Path' in os.environ, hasattr(os, 'getuid'))

os.makedirs(here + r'\one\two')
os.makedirs(here + '/one/two', exist_ok=True)
os.makedirs(here[:3], exist_ok=True)
pathlib.Path(here, 'one', 'more', 'deep').mkdir(parents=True)
pathlib.Path('one/two/File.txt').write_text('x')
show(sorted(glob.glob('one/**/*.txt', recursive=True)), sorted(pathlib.Path('one').rglob('*.TXT')))
show(sorted(folder for folder, _, _ in os.walk('one')), sorted(entry.path for entry in os.scandir('one/')))
show(path.realpath('one/two/File.txt'), pathlib.Path('one/absent/../x').resolve(), path.samefile('one', 'ONE'))
shutil.copytree('one', 'copy', copy_function=shutil.copy)  # Wine lacks what CPython's copy2 calls.
shutil.move('copy/two/File.txt', 'copy/more')
show(os.listdir('copy/two'), sorted(os.listdir('copy/more')), shutil.disk_usage('.').total > 0)
shutil.rmtree('copy')
status = os.stat('one')
show(path.exists('copy'), oct(status.st_mode), bool(status.st_file_attributes & stat.FILE_ATTRIBUTE_DIRECTORY))

with open(os.devnull, 'w') as sink, open(os.devnull) as source:
    show(sink.write('gone'), source.read(), path.exists(os.devnull), 'nul' in os.listdir())

with tempfile.TemporaryDirectory() as folder:
    show(path.isabs(folder), path.dirname(folder) == tempfile.gettempdir(), '/' in folder)
    with tempfile.NamedTemporaryFile('w+', dir=folder) as named, tempfile.TemporaryFile(dir=folder) as unnamed:
        named.write('a\n'), named.seek(0), unnamed.write(b'b\n'), unnamed.seek(0)
        show(named.read(), unnamed.read(), path.exists(named.name))
    show(os.listdir(folder))
show(path.exists(folder))

for name in 'ab':
    pathlib.Path(name).write_text(name)
fails(os.rename, 'a', 'b')
fails(os.replace, 'a', 'b')
fails(os.rename, 'b', 'B')
fails(os.stat, 'absent')
fails(os.stat, 'absent/x')
fails(os.mkdir, 'one')
fails(os.mkdir, 'absent/x')
fails(os.rmdir, 'one')
fails(os.remove, 'one')
fails(os.remove, 'absent')
fails(os.chdir, 'b')
fails(open, 'absent')
fails(open, 'one')
fails(open, 'one', 'w')
error = OSError(0, 'No', 'name', 5)
show(error, str(error), WindowsError is OSError, isinstance(sysconfig.get_path('stdlib'), str))
