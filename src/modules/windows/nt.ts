/** What `os` is built on under Windows: `posix`, without what Windows lacks, and with what `ntpath` asks for. */
import {
  asText,
  def,
  defineModule,
  environment,
  type FileSystem,
  makeStr,
  type NativeModule,
  O_TEMPORARY,
  OPEN_FLAGS,
  PyDict,
  PyList,
  strText,
  toArray,
  tuple,
  type Value,
} from '../../runtime/index.ts';
import { asPath, change, nameLike, noDirFd, onFiles, type Path, unsupported } from '../posix/arguments.ts';
import { posix } from '../posix/index.ts';
import { wholeNumber, windowsStatResultType } from '../posix/status.ts';

/** Programs look for these names to learn what the system can do. */
const POSIX_ONLY =
  /^(l?chown|statvfs(_result)?|get(e?[ug]id)|pread|pwrite|fdatasync|O_(ACCMODE|CLOEXEC|DIRECTORY|NOCTTY|NOFOLLOW|NONBLOCK)|EX_(?!OK).*)$/;

/** Their values are clear of Linux's flags, which the others keep. All but O_TEMPORARY are only accepted. */
const WINDOWS_FLAGS = {
  O_TEMPORARY,
  O_BINARY: 0x8000,
  O_NOINHERIT: OPEN_FLAGS.O_CLOEXEC,
  O_RANDOM: 0x10,
  O_SEQUENTIAL: 0x20,
  O_SHORT_LIVED: 0x1000,
};

/** A drive or a share, perhaps in its extended form, with the separator after it; or a lone separator. */
const ROOT = /^(?:\\\\[?.]\\UNC\\[^\\]*\\?[^\\]*\\?|\\\\[^\\]*\\?[^\\]*\\?|[A-Za-z]:\\?|\\)?/i;

function splitRoot(path: string): Value {
  const [{ length }] = ROOT.exec(path.replaceAll('/', '\\')) as RegExpExecArray;
  return tuple(makeStr(path.slice(0, length)), makeStr(path.slice(length)));
}

function resolved(path: Path, method: 'fullPath' | 'finalPath'): Value {
  return nameLike(
    path,
    onFiles(path, (files) => (files[method] ?? unsupported).call(files, path.text)),
  );
}

/** Unlike `replace`, this keeps a file that has the new name, unless that is the same file in another case. */
function renameOnly(files: FileSystem, from: string, to: string): void {
  const [source, target] = [from, to].map((path) => files.status(path, false));
  if (source && target && (source.ino !== target.ino || source.dev !== target.dev)) throw { code: 'EEXIST' };
  files.rename(from, to);
}

const functions = [
  def(
    'rename(src, dst, *, src_dir_fd=None, dst_dir_fd=None)',
    'Move a file or a folder, unless dst exists.',
    [asPath, asPath, noDirFd, noDirFd],
    (from, to) => change(from, (files) => renameOnly(files, from.text, to.text), to),
  ),
  def('_path_splitroot(path)', 'Split a path after its root.', [asText], splitRoot),
  def('_getfullpathname(path, /)', 'Make a path absolute.', [asPath], (path) => resolved(path, 'fullPath')),
  def('_getfinalpathname(path, /)', 'Follow the links in a path.', [asPath], (path) => resolved(path, 'finalPath')),
  def('_findfirstfile(path, /)', "A file's name as its folder has it.", [asPath], (path) => {
    const final = onFiles(path, (files) => (files.finalPath ?? unsupported).call(files, path.text));
    return nameLike(path, final.slice(final.lastIndexOf('\\') + 1));
  }),
  def('_getdiskusage(path)', 'The total and the free bytes of a disk.', [asPath], (path) => {
    const { bsize, blocks, bfree } = onFiles(path, (files) => (files.diskUsage ?? unsupported).call(files, path.text));
    return tuple(wholeNumber(bsize * blocks), wholeNumber(bsize * bfree));
  }),
];

export const nt: NativeModule = defineModule('nt', 'Files, descriptors and the environment.', (module) => {
  const shared = posix.create().dict;
  for (const name of toArray(shared).map(strText))
    if (!name.startsWith('__') && !POSIX_ONLY.test(name)) module.values({ [name]: shared.get(name) as Value });
  module.functions(...functions);
  module.types(windowsStatResultType);
  const environ = new PyDict();
  for (const [name, value] of environment()) environ.set(makeStr(name), makeStr(value));
  module.values({ ...WINDOWS_FLAGS, environ, _have_functions: new PyList(['HAVE_FTRUNCATE', 'MS_WINDOWS']) });
});
