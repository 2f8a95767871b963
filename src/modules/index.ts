/** The native modules, by name. The build makes each file load only when its entry is called. */
import type { NativeModule } from '../runtime/index.ts';

export const NATIVE_MODULES: Readonly<Record<string, () => NativeModule>> = {
  // Numbers
  // Text and bytes
  // Containers
  // Objects
  // System
  // Formats and algorithms
};
