import {
  asBool,
  asRest,
  builtinType,
  defineType,
  Exc,
  FileKind,
  type FileStatus,
  iteratorType,
  makeStr,
  None,
  optional,
  PyIterator,
  PyObject,
  type PyType,
  pathIn,
  reprText,
  rescue,
  type Value,
} from '../../runtime/index.ts';
import { nameLike, onFiles, type Path } from './arguments.ts';
import { statResult, statusOf, wholeNumber } from './status.ts';

class DirEntry extends PyObject {
  /** Of the entry itself, and of what it links to. Each is fetched once. */
  private readonly statuses: (FileStatus | undefined)[] = [];

  constructor(
    readonly name: Value,
    readonly path: Path,
  ) {
    super();
  }

  status(followsLinks: boolean): FileStatus {
    const isFollowed = followsLinks && this.isKind(FileKind.Link, false);
    this.statuses[Number(isFollowed)] ??= statusOf(this.path, isFollowed);
    return this.statuses[Number(isFollowed)] as FileStatus;
  }

  isKind(kind: FileKind, followsLinks: boolean): boolean {
    return rescue(Exc.FileNotFoundError, () => this.status(followsLinks).mode & FileKind.Mask) === kind;
  }
}

export const dirEntryType: PyType = builtinType('posix.DirEntry', DirEntry);

defineType<DirEntry>(dirEntryType, {
  doc: 'One name in a folder, as scandir() finds it.',
  slots: { __repr__: (self) => makeStr(`<DirEntry ${reprText(self.name)}>`) },
  members(m) {
    const following = [optional(asBool)] as const;
    m.field('name', (self) => self.name);
    m.field('path', (self) => self.path.object);
    m.method('__fspath__()', 'The path.', [], (self) => self.path.object);
    m.method('is_dir(*, follow_symlinks=True)', 'Whether it is a folder.', following, (self, follows = true) =>
      self.isKind(FileKind.Directory, follows),
    );
    m.method('is_file(*, follow_symlinks=True)', 'Whether it is a regular file.', following, (self, follows = true) =>
      self.isKind(FileKind.Regular, follows),
    );
    m.method('is_symlink()', 'Whether it is a symbolic link.', [], (self) => self.isKind(FileKind.Link, false));
    m.method('is_junction()', 'False: a junction counts as a symbolic link.', [], () => false);
    m.method('stat(*, follow_symlinks=True)', 'Its status, fetched once.', following, (self, follows = true) =>
      statResult(self.status(follows)),
    );
    m.method('inode()', 'Its inode number.', [], (self) => wholeNumber(self.status(false).ino));
    m.generic();
  },
});

class ScandirIterator extends PyIterator {
  private position = 0;

  constructor(
    private readonly folder: Path,
    private names: readonly string[],
  ) {
    super();
  }

  next(): Value | undefined {
    const { folder, names } = this;
    if (this.position >= names.length) return undefined;
    const name = names[this.position++];
    const text = pathIn(folder.text, name);
    return new DirEntry(nameLike(folder, name), { text, object: nameLike(folder, text) });
  }

  close(): Value {
    this.names = [];
    return None;
  }
}

iteratorType('posix.ScandirIterator', ScandirIterator, {
  members(m) {
    m.method('close()', 'End the listing.', [], (self) => self.close());
    m.method('__enter__()', 'Give the iterator.', [], (self) => self);
    m.method('__exit__(*args)', 'End the listing.', [asRest], (self) => self.close());
  },
});

export function scandir(folder: Path): Value {
  return new ScandirIterator(
    folder,
    onFiles(folder, (files) => files.list(folder.text)),
  );
}
