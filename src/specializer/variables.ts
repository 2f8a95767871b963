/**
 * Floats in local variables, without boxes.
 *
 * A variable that is given computed floats is a pair. `$x_` is the number if the variable holds a float, and otherwise
 * NaN. `$x` is the value, or null for a float that hasn't needed its box yet. Arithmetic reads `$x_` unchecked: a NaN
 * spreads to the root of the tree, where one test sends it to the first tier's code.
 */
import type { JsFunction } from '../compiler/js-function.ts';
import { inOrder, stable, type Term, type VariableTerm } from '../compiler/terms.ts';
import type { Backend } from './backend.ts';
import { speculate } from './rules.ts';
import { floatIn } from './support.ts';
import { type Attempt, boxed, guarded } from './tree.ts';

const NAN = '0/0';

const givesFloat = (attempt: Attempt | undefined): attempt is Attempt =>
  attempt?.fact.kind === 'float' || attempt?.fact.kind === 'number';

export class Variables {
  readonly floatsStored = new Set<string>();

  constructor(
    private readonly b: Backend,
    private readonly floats: ReadonlySet<string>,
  ) {}

  isDualTemp(variable: string): boolean {
    return /^u\d+$/.test(variable);
  }

  isDual(term: Term): term is VariableTerm {
    return term.op === 'local' && this.isPair(term.variable);
  }

  peek(variable: string): string {
    if (!this.isPair(variable)) return variable;
    return `(${variable}===null?${variable}=new ${this.b.c.call('PyFloat', `${variable}_`)}:${variable})`;
  }

  read({ variable, unbound }: VariableTerm): string {
    return unbound === undefined ? this.peek(variable) : `(${this.peek(variable)}??${unbound})`;
  }

  declare(js: JsFunction, taken: readonly string[]): string {
    const pairs = [...new Set([...taken, ...js.state, ...js.scratch])].filter((variable) => this.isPair(variable));
    const start = (variable: string): string => (taken.includes(variable) ? this.b.run(floatIn, variable) : NAN);
    return pairs.length === 0 ? '' : `var ${pairs.map((variable) => `${variable}_=${start(variable)}`)};\n`;
  }

  clear(variable: string): string {
    return this.isPair(variable) ? `(${variable}=void 0,${variable}_=${NAN})` : `${variable}=void 0`;
  }

  hold(term: Term): [setup: string, held: Term] {
    const attempt = speculate(this.b, term);
    const temp = this.b.c.temp();
    if (!givesFloat(attempt)) return [`${temp}=${this.valueOf(term, attempt)}`, stable(temp)];
    const variable = temp.replace('t', 'u');
    this.b.c.js.scratch.add(variable);
    return [this.storeFloat(variable, attempt), { op: 'local', variable, unbound: undefined }];
  }

  store(variable: string, term: Term): string {
    const { b } = this;
    if (term.op === 'conditional') {
      const test = b.test(term.test, term.site);
      return `(${test}?${this.store(variable, term.whenTrue)}:${this.store(variable, term.whenFalse)})`;
    }
    if (term.op === 'sequence') return inOrder(term.setup, this.store(variable, term.result));
    const isFromTemp = term.op === 'local' && this.isDualTemp(term.variable);
    const attempt = speculate(b, term);
    if (isFromTemp || givesFloat(attempt)) this.floatsStored.add(variable);
    if (!this.isPair(variable)) return `${variable}=${this.valueOf(term, attempt)}`;
    if (isFromTemp) return `(${variable}=${term.variable},${variable}_=${term.variable}_)`;
    return givesFloat(attempt)
      ? this.storeFloat(variable, attempt)
      : this.storeBoxed(variable, this.valueOf(term, attempt));
  }

  private isPair(variable: string): boolean {
    return this.floats.has(variable) || this.isDualTemp(variable);
  }

  private valueOf(term: Term, attempt: Attempt | undefined): string {
    const { b } = this;
    if (attempt !== undefined) return guarded(attempt, boxed(b, attempt.fact), () => b.plain(attempt.term));
    return b.value(term);
  }

  private storeBoxed(variable: string, code: string): string {
    return `(${variable}_=${this.b.run(floatIn, `${variable}=${code}`)})`;
  }

  private storeFloat(variable: string, attempt: Attempt): string {
    const { code, isInt } = attempt.fact;
    const asFloat = `(${variable}_=${code},${variable}=null)`;
    const fast = isInt === undefined ? asFloat : `(${isInt}?(${variable}=${code},${variable}_=${NAN}):${asFloat})`;
    return guarded(attempt, fast, () => this.storeBoxed(variable, this.b.plain(attempt.term)));
  }
}
