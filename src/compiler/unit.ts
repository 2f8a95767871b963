/** What the code objects of one source text share while they are compiled: helpers, constants and global cells. */
import type { Abi } from '../runtime/abi.ts';
import type { Analysis, Scope } from '../scope/index.ts';
import type { ConstantValue } from '../syntax/ast.ts';
import { encodeName, numberLiteral, quote } from './text.ts';

export type Helper = keyof Abi;

export interface UnitOptions {
  /** As `-O`: 1 drops assertions, and 2 docstrings too. */
  readonly optimize: number;
  /** Whether a top-level `import x` may wait for the first use of its name. */
  readonly postponesImports?: boolean;
  /** Whether to report events to `sys.settrace`. */
  readonly isTraced?: boolean;
  /** Whether a module that ends with an expression gives its value. */
  readonly givesLastValue?: boolean;
  /** Whether to write where each statement starts, for a source map; see `positionMark`. */
  readonly marksPositions?: boolean;
  /** Whether docstrings keep their indentation. */
  readonly keepsDocstrings?: boolean;
}

/** A source text, parsed and analysed. Its code objects are numbered in the order that their scopes open. */
export class Program {
  readonly scopes: Scope[] = [];
  private readonly indexes = new Map<Scope, number>();

  constructor(
    readonly analysis: Analysis,
    readonly options: UnitOptions,
  ) {
    const pending = [analysis.module];
    for (let scope = pending.pop(); scope !== undefined; scope = pending.pop()) {
      if (scope.isUnevaluated) continue;
      if (!scope.inlined) this.indexes.set(scope, this.scopes.push(scope) - 1);
      for (let i = scope.children.length - 1; i >= 0; i--) pending.push(scope.children[i]);
    }
  }

  get isTraced(): boolean {
    return this.options.isTraced === true || this.analysis.startsDebugger;
  }

  /** Whether every function lets its frame see its variables. */
  get exposesVariables(): boolean {
    return this.isTraced || this.analysis.readsFrames;
  }

  indexOf(scope: Scope): number {
    return this.indexes.get(scope) as number;
  }
}

export class UnitBuilder {
  private readonly helpers = new Set<Helper>();
  /** By initialiser. */
  private readonly constants = new Map<string, string>();

  constructor(readonly program: Program) {}

  /** The name of something in the runtime's ABI. */
  use(helper: Helper): string {
    this.helpers.add(helper);
    return helper;
  }

  call(helper: Helper, ...args: (string | number)[]): string {
    return `${this.use(helper)}(${args.join(',')})`;
  }

  /** A variable that holds the value of `code`, which runs once when the unit is linked. */
  shared(code: string, name = `k${this.constants.size}`): string {
    const known = this.constants.get(code);
    if (known !== undefined) return known;
    this.constants.set(code, name);
    return name;
  }

  globalCell(name: string): string {
    return this.shared(`L.cell(${quote(name)})`, `g$${encodeName(name)}`);
  }

  names(names: readonly string[]): string {
    return names.length === 0 ? 'void 0' : this.shared(`[${names.map(quote).join(',')}]`);
  }

  str(text: string): string {
    return /[\ud800-\udfff]/.test(text) ? this.shared(this.call('makeStr', quote(text))) : quote(text);
  }

  constant(constant: ConstantValue): string {
    switch (constant.type) {
      case 'int':
        if (typeof constant.value === 'number') return numberLiteral(constant.value);
        return constant.value < 0 ? `(-0x${(-constant.value).toString(16)}n)` : `0x${constant.value.toString(16)}n`;
      case 'float':
        return this.shared(`new ${this.call('PyFloat', numberLiteral(constant.value))}`);
      case 'imaginary':
        return this.shared(`new ${this.call('PyComplex', 0, numberLiteral(constant.value))}`);
      case 'str':
        if (constant.codePoints?.some((point) => point >= 0xd800 && point <= 0xdfff)) {
          return this.shared(this.call('strFromCodePoints', `[${constant.codePoints}]`));
        }
        return this.str(constant.value);
      case 'bytes':
        return this.shared(
          this.call('bytesOf', quote(Array.from(constant.value, (byte) => String.fromCharCode(byte)).join(''))),
        );
      case 'provided': {
        const name = this.use(constant.name as Helper);
        return constant.from === undefined ? name : this.shared(`${name}(${this.constant(constant.from)})`);
      }
      case 'bool':
        return `${constant.value}`;
      default:
        return this.use(constant.type);
    }
  }

  helperDeclarations(): string {
    return `var {${[...this.helpers].join(',')}}=abi;\n`;
  }

  constantDeclarations(): string {
    const declarations = Array.from(this.constants, ([code, name]) => `${name}=${code}`);
    return declarations.length === 0 ? '' : `var ${declarations.join(',')};\n`;
  }
}
