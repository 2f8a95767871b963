/** Declaring a native module. */
import { dictOf, None, type PyDict, PyModule, type PyType, type Value } from '../core/index.ts';
import type { NativeFunction } from './native-function.ts';

export class ModuleBuilder {
  constructor(
    readonly name: string,
    readonly module: PyModule,
  ) {}

  functions(...functions: NativeFunction[]): void {
    for (const callable of functions) {
      callable.module ??= this.name;
      this.module.dict.set(callable.name, callable);
    }
  }

  types(...types: PyType[]): void {
    for (const type of types) this.module.dict.set(type.name, type);
  }

  values(values: Readonly<Record<string, Value>>): void {
    for (const name of Object.keys(values)) this.module.dict.set(name, values[name]);
  }
}

export interface NativeModule {
  readonly name: string;
  /** Makes the current interpreter's copy, in `namespace` if one is given. */
  create(namespace?: PyDict): PyModule;
  /** Changes the globals of the library module that it serves, after that has run. See `amendments.ts`. */
  amend?(globals: PyDict): void;
}

/** `fill` runs once for each interpreter that imports the module, so mutable state belongs inside it. */
export function defineModule(name: string, doc: string, fill: (builder: ModuleBuilder) => void): NativeModule {
  return {
    name,
    create(namespace) {
      const basics = dictOf({ __name__: name, __doc__: doc, __package__: '', __loader__: None, __spec__: None });
      namespace?.update(basics);
      const module = new PyModule(namespace ?? basics);
      fill(new ModuleBuilder(name, module));
      return module;
    },
  };
}
