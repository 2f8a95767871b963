/** A file system in memory. It has folders and regular files, and no links or permissions. */
import type { FileStatus, FileSystem, HostFailure, HostFile, OpenOptions } from './host.ts';

const REGULAR = 0o100000;
const DIRECTORY = 0o040000;
const EMPTY = new Uint8Array(0);

const failure = (code: string): HostFailure => ({ code });

interface Node {
  readonly ino: number;
  mode: number;
  atimeMs: number;
  mtimeMs: number;
  /** Only a folder has them. */
  readonly children: Map<string, Node> | undefined;
  /** Zero beyond `size`. */
  data: Uint8Array;
  size: number;
}

/** Where a name is, or would be. */
interface Place {
  readonly siblings: Map<string, Node>;
  readonly name: string;
  readonly node: Node | undefined;
}

export interface FileServices {
  nowMs(): number;
  /** Told of each allocation first, and may throw to refuse it. */
  reserve(bytes: number): void;
}

function statusOf({ ino, mode, size, atimeMs, mtimeMs }: Node): FileStatus {
  return { mode, size, ino, dev: 1, nlink: 1, uid: 0, gid: 0, atimeMs, mtimeMs, ctimeMs: mtimeMs };
}

function childrenOf(node: Node | undefined): Map<string, Node> {
  if (node?.children === undefined) throw failure(node === undefined ? 'ENOENT' : 'ENOTDIR');
  return node.children;
}

class MemoryFile implements HostFile {
  constructor(
    private readonly node: Node,
    private readonly services: FileServices,
  ) {}

  read(into: Uint8Array, position: number | null): number {
    const { children, data, size } = this.node;
    if (children !== undefined) throw failure('EISDIR');
    const start = position ?? 0;
    const part = data.subarray(start, Math.min(size, start + into.length));
    into.set(part);
    return part.length;
  }

  write(data: Uint8Array, position: number | null): number {
    const start = position ?? this.node.size;
    this.truncate(Math.max(this.node.size, start + data.length));
    this.node.data.set(data, start);
    return data.length;
  }

  truncate(size: number): void {
    const { node, services } = this;
    if (size > node.data.length) {
      const capacity = Math.max(size, Math.floor(node.data.length * 1.5));
      services.reserve(capacity);
      const grown = new Uint8Array(capacity);
      grown.set(node.data);
      node.data = grown;
    } else if (size === 0) node.data = EMPTY;
    else node.data.fill(0, size, node.size);
    node.size = size;
    node.mtimeMs = services.nowMs();
  }

  status(): FileStatus {
    return statusOf(this.node);
  }

  close(): void {}
}

export class MemoryFiles implements FileSystem {
  private nodeCount = 0;
  /** The root is its one entry, so that the root has a place like any other folder. */
  private readonly top = new Map<string, Node>();
  private current: readonly string[] = [];

  /** The contents are copied. Relative paths start at the root, which is the first working directory. */
  constructor(
    contents: Readonly<Record<string, string | Uint8Array>>,
    private readonly services: FileServices,
  ) {
    this.create({ siblings: this.top, name: '', node: undefined }, DIRECTORY | 0o755);
    for (const [path, content] of Object.entries(contents)) {
      const names = this.namesOf(path);
      let place = this.locate([]);
      for (const name of names) {
        const siblings = (place.node ?? this.create(place, DIRECTORY | 0o755)).children;
        if (siblings === undefined) throw new TypeError(`files['${path}'] is inside another file`);
        place = { siblings, name, node: siblings.get(name) };
      }
      if (place.node?.children !== undefined) throw new TypeError(`files['${path}'] is a folder`);
      const node = this.create(place, REGULAR | 0o644);
      node.data = typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
      node.size = node.data.length;
    }
  }

  open(path: string, options: OpenOptions): HostFile {
    const place = this.find(path);
    if (place.node === undefined && !options.create) throw failure('ENOENT');
    if (place.node !== undefined && options.create && options.exclusive) throw failure('EEXIST');
    if (options.write && (place.node?.children !== undefined || path.endsWith('/'))) throw failure('EISDIR');
    const file = new MemoryFile(place.node ?? this.create(place, REGULAR | (options.mode & 0o755)), this.services);
    if (options.truncate && options.write) file.truncate(0);
    return file;
  }

  status(path: string): FileStatus | undefined {
    let node = path === '' ? undefined : this.top.get('');
    for (const name of this.namesOf(path)) node = node && childrenOf(node).get(name);
    return node && statusOf(node);
  }

  list(path: string): string[] {
    return [...childrenOf(this.find(path).node).keys()];
  }

  makeDirectory(path: string, mode: number): void {
    const place = this.find(path);
    if (place.node !== undefined) throw failure('EEXIST');
    this.create(place, DIRECTORY | (mode & 0o755));
  }

  removeDirectory(path: string): void {
    const { siblings, name, node } = this.find(path);
    if (childrenOf(node).size > 0) throw failure('ENOTEMPTY');
    if (siblings === this.top) throw failure('EBUSY');
    siblings.delete(name);
  }

  remove(path: string): void {
    const { siblings, name, node } = this.find(path);
    if (node === undefined || node.children !== undefined) throw failure(node === undefined ? 'ENOENT' : 'EISDIR');
    siblings.delete(name);
  }

  rename(from: string, to: string): void {
    const node = this.existing(from);
    const [source, target] = [this.find(from), this.find(to)];
    if (target.node === node) return;
    const targetNames = this.namesOf(to);
    if (this.namesOf(from).every((name, i) => name === targetNames[i])) throw failure('EINVAL');
    if (target.node !== undefined && node.children === undefined) this.remove(to);
    else if (target.node !== undefined) this.removeDirectory(to);
    source.siblings.delete(source.name);
    target.siblings.set(target.name, node);
  }

  currentDirectory(): string {
    return `/${this.current.join('/')}`;
  }

  changeDirectory(path: string): void {
    childrenOf(this.find(path).node);
    this.current = this.namesOf(path);
  }

  changeMode(path: string, mode: number): void {
    const node = this.existing(path);
    node.mode = (node.mode & ~0o7777) | (mode & 0o7777);
  }

  setTimes(path: string, atimeMs: number, mtimeMs: number): void {
    Object.assign(this.existing(path), { atimeMs, mtimeMs });
  }

  canAccess(path: string): boolean {
    return this.status(path) !== undefined;
  }

  private namesOf(path: string): string[] {
    const names = path.startsWith('/') ? [] : [...this.current];
    for (const name of path.split('/')) {
      if (name === '..') names.pop();
      else if (name !== '' && name !== '.') names.push(name);
    }
    return names;
  }

  private locate(names: readonly string[]): Place {
    let place: Place = { siblings: this.top, name: '', node: this.top.get('') };
    for (const name of names) {
      const siblings = childrenOf(place.node);
      place = { siblings, name, node: siblings.get(name) };
    }
    return place;
  }

  private find(path: string): Place {
    if (path === '') throw failure('ENOENT');
    return this.locate(this.namesOf(path));
  }

  private existing(path: string): Node {
    const { node } = this.find(path);
    if (node === undefined) throw failure('ENOENT');
    return node;
  }

  private create({ siblings, name }: Place, mode: number): Node {
    const now = this.services.nowMs();
    const children = mode & DIRECTORY ? new Map<string, Node>() : undefined;
    const node = { ino: ++this.nodeCount, mode, atimeMs: now, mtimeMs: now, children, data: EMPTY, size: 0 };
    siblings.set(name, node);
    return node;
  }
}
