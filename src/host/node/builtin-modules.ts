// Most of Node's modules cost a millisecond or more to load, so they are loaded where they are used.

interface BuiltinModules {
  'node:crypto': typeof import('node:crypto');
  'node:os': typeof import('node:os');
  'node:readline': typeof import('node:readline');
  'node:stream': typeof import('node:stream');
  'node:tty': typeof import('node:tty');
  'node:v8': typeof import('node:v8');
  'node:vm': typeof import('node:vm');
  'node:worker_threads': typeof import('node:worker_threads');
  'node:zlib': typeof import('node:zlib');
}

export function builtinModule<Name extends keyof BuiltinModules>(name: Name): BuiltinModules[Name] {
  return (process.getBuiltinModule?.(name) ?? require(name)) as BuiltinModules[Name];
}

/** One of Node's undocumented native bindings. Any part of it may be missing, so callers need another way too. */
export function nativeBinding<Binding>(name: string): Partial<Binding> {
  const { noDeprecation } = process;
  try {
    // Node would warn on standard error, which belongs to the Python program.
    if (!noDeprecation) process.noDeprecation = true;
    return (process as unknown as { binding(name: string): Binding }).binding(name);
  } catch {
    return {};
  } finally {
    if (!noDeprecation) process.noDeprecation = noDeprecation;
  }
}
