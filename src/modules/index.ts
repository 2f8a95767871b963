/** The native modules, by name. The build makes each file load only when its entry is called. */
import type { NativeModule } from '../runtime/index.ts';
import { bisect } from './bisect.ts';
import { codecs } from './codecs/index.ts';
import { collections } from './collections/index.ts';
import { csv } from './csv/index.ts';
import { functools } from './functools/index.ts';
import { heapq } from './heapq.ts';
import { itertools } from './itertools/index.ts';
import { json } from './json/index.ts';
import { operator } from './operator/index.ts';
import { sre } from './sre/index.ts';
import { string } from './string.ts';

export const NATIVE_MODULES: Readonly<Record<string, () => NativeModule>> = {
  // Numbers
  // Text and bytes
  _codecs: () => codecs,
  _sre: () => sre,
  _string: () => string,
  // Containers
  _bisect: () => bisect,
  _collections: () => collections,
  _functools: () => functools,
  _heapq: () => heapq,
  _operator: () => operator,
  itertools: () => itertools,
  // Objects
  // System
  // Formats and algorithms
  _csv: () => csv,
  _json: () => json,
};
