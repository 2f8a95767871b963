/** A host names files by text, and a Python 2 program by the bytes of its UTF-8. */

import type { FileSystem, Host } from '../../host/host.ts';
import { probableText, utf8Of } from '../types/bytes.ts';

const toText = (value: unknown): unknown => (typeof value === 'string' ? probableText(value) : value);

function toBytes(value: unknown): unknown {
  return typeof value === 'string' ? utf8Of(value) : Array.isArray(value) ? value.map(toBytes) : value;
}

export function withByteNames(host: Host): Host {
  if (host.files === undefined) return host;
  const files = new Proxy<FileSystem>(host.files, {
    get(target, name) {
      const member: unknown = Reflect.get(target, name);
      return typeof member === 'function'
        ? (...args: unknown[]) => toBytes(member.apply(target, args.map(toText)))
        : member;
    },
  });
  return Object.create(host, { files: { value: files } });
}
