import importlib.resources, importlib.util, inspect, json, os, pathlib, pkgutil, runpy, sys, zipfile

here = os.getcwd()
for name, text in {'kit/__init__.py': '', 'kit/part.py': 'x = 1', 'loose/bit.py': '', 'Upper.py': '', 'kit/data.txt': 'data'}.items():
    pathlib.Path(name).parent.mkdir(exist_ok=True)
    pathlib.Path(name).write_text(text)
with zipfile.ZipFile('bundle.zip', 'w') as archive:
    archive.writestr('zipped/__init__.py', '')
    archive.writestr('zipped/inner.py', '')
sys.path.append(os.path.abspath('bundle.zip'))
importlib.invalidate_caches()

import kit.part, loose.bit, zipped.inner

for name in [kit.__file__, kit.__path__[0], kit.part.__file__, loose.bit.__file__, zipped.inner.__file__]:
    print(name.removeprefix(here))
try:
    import upper
except ModuleNotFoundError as error:
    print(error)
print(importlib.util.find_spec('Upper').origin.removeprefix(here))
print(importlib.resources.files('kit').joinpath('data.txt').read_text(), [m.name for m in pkgutil.iter_modules(kit.__path__)])
print(runpy.run_path(r'kit\part.py')['x'], inspect.getsource(kit.part).strip())
print('/' in json.__file__, json.decoder.__file__.endswith(r'\json\decoder.py'), json.dumps.__code__.co_filename == json.__file__)
print(str(SyntaxError('bad', (r'C:\a\b.py', 1, 1, ''))))

import asyncio, getpass, logging.handlers, mimetypes, platform, site, subprocess, tarfile, unittest, urllib.request, uuid

print(asyncio.run(asyncio.sleep(0, 'slept')), urllib.request.url2pathname('///C:/a/b'))
