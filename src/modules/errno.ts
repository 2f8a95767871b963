import { defineModule, ERRNO, type NativeModule, PyDict } from '../runtime/index.ts';

const ALIASES = ['EWOULDBLOCK', 'EOPNOTSUPP', 'EDEADLK'];

export const errnoModule: NativeModule = defineModule('errno', 'The numbers of system errors.', (module) => {
  const errorcode = new PyDict();
  for (const [name, number] of Object.entries(ERRNO)) {
    if (!errorcode.has(number) || !ALIASES.includes(name)) errorcode.set(number, name);
  }
  module.values({ errorcode, ...ERRNO });
});
