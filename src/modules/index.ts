/** The native modules, by name. The build makes each file load only when its entry is called. */
import type { NativeModule } from '../runtime/index.ts';
import { codecs } from './codecs/index.ts';
import { csv } from './csv/index.ts';
import { json } from './json/index.ts';
import { sre } from './sre/index.ts';
import { string } from './string.ts';

export const NATIVE_MODULES: Readonly<Record<string, () => NativeModule>> = {
  // Numbers
  // Text and bytes
  _codecs: () => codecs,
  _sre: () => sre,
  _string: () => string,
  // Containers
  // Objects
  // System
  // Formats and algorithms
  _csv: () => csv,
  _json: () => json,
};
