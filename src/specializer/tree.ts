/**
 * A tree is an expression whose fast path runs no Python code and changes nothing. All its guards form one test, and if
 * that fails the first tier's code evaluates the whole expression afresh.
 */
import type { Term } from '../compiler/terms.ts';
import { numberLiteral } from '../compiler/text.ts';
import { floatType, type Shape } from '../runtime/index.ts';
import type { Backend } from './backend.ts';
import { ruleFor } from './rules.ts';
import { numberKind } from './shapes.ts';

export const MAX_SAFE = Number.MAX_SAFE_INTEGER;

/** What is known of an operation's result once the guards so far have passed. */
export interface Fact {
  /** An `int` is a JS number, and an `integer` may be a bigint. A `number` is an int or a float, as `isInt` tells. */
  readonly kind: 'int' | 'integer' | 'float' | 'number' | 'bool' | 'str' | 'value';
  readonly code: string;
  readonly isInt?: string;
  /** A float that is NaN if some variable in it held no float. */
  readonly isUnchecked?: boolean;
  /** The bounds of an int. */
  readonly min?: number;
  readonly max?: number;
}

export interface IntFact extends Fact {
  readonly min: number;
  readonly max: number;
}

export type Rule = (tree: Tree) => Fact;

export interface Attempt {
  /** Evaluates the operands that aren't part of the tree. */
  readonly setup: readonly string[];
  readonly guards: readonly string[];
  readonly fact: Fact;
  /** The expression, with those operands replaced by their temporaries. */
  readonly term: Term;
}

export const valueFact = (code: string): Fact => ({ kind: 'value', code });
export const boolFact = (code: string): Fact => ({ kind: 'bool', code });
export const intFact = (code: string, min = -MAX_SAFE, max = MAX_SAFE): IntFact => ({ kind: 'int', code, min, max });
export const constantOf = (fact: Fact): number | undefined => (fact.min === fact.max ? fact.min : undefined);

export function boxed(b: Backend, { kind, code, isInt }: Fact): string {
  if (kind !== 'float' && kind !== 'number') return code;
  const box = `new ${b.c.call('PyFloat', code)}`;
  return kind === 'float' ? box : `(${isInt}?${code}:${box})`;
}

export function guarded({ setup, guards }: Attempt, fast: string, slow: () => string): string {
  return `(${[...setup, guards.length === 0 ? fast : `${guards.join('&&')}?${fast}:${slow()}`]})`;
}

export class Tree {
  private readonly guards: string[] = [];
  private readonly names = new Map<string, string>();

  constructor(readonly b: Backend) {}

  require(...tests: string[]): void {
    for (const test of tests) if (test !== 'true' && !this.guards.includes(test)) this.guards.push(test);
  }

  /** Evaluates `code` once, after the guards so far. */
  name(code: string): string {
    if (/^([\w$]+|\(?-?[\d.]+\)?)$/.test(code)) return code;
    if (!this.names.has(code)) {
      this.names.set(code, this.b.c.temp());
      this.guards.push(`(${this.names.get(code)}=${code},true)`);
    }
    return this.names.get(code) as string;
  }

  /** The guards, made short, since the engine inlines only short functions. */
  finish(): string[] {
    const { guards } = this;
    // A test of a name's `typeof` finds undefined too.
    const needed = guards.filter(
      (guard, i) => !guards[i + 1]?.startsWith(`typeof ${/^(t\d+)!==void 0$/.exec(guard)?.[1]}===`),
    );
    const joined: string[] = [];
    for (const guard of needed) {
      const [, name, code] = /^\((t\d+)=(.*),true\)$/s.exec(joined.at(-1) ?? '') ?? [];
      const [start, prefix] = /^(\(*(?:typeof )?)t\d+\b/.exec(guard) ?? [];
      if (start === undefined || start !== prefix + name || /^=[^=]/.test(guard.slice(start.length)))
        joined.push(guard);
      else joined[joined.length - 1] = `${prefix}(${name}=${code})${guard.slice(start.length)}`;
    }
    return joined;
  }

  /** Names something that is undefined when the fast path doesn't apply. */
  present(code: string): string {
    const name = this.name(code);
    this.require(`${name}!==void 0`);
    return name;
  }

  fact(term: Term): Fact {
    const { b } = this;
    switch (term.op) {
      case 'constant': {
        const { value } = term;
        if (value.type === 'float') return { kind: 'float', code: numberLiteral(value.value) };
        if (value.type === 'bool') return boolFact(term.code);
        if (value.type === 'str' && term.code.startsWith('"')) return { kind: 'str', code: term.code };
        if (value.type !== 'int') return valueFact(term.code);
        return typeof value.value === 'number'
          ? intFact(term.code, value.value, value.value)
          : { kind: 'integer', code: term.code };
      }
      case 'code':
        return term.isBoolean ? boolFact(term.code) : valueFact(term.code);
      case 'local':
        if (term.unbound !== undefined) this.require(`${term.variable}!==void 0`);
        return valueFact(b.variables.peek(term.variable));
      case 'cell':
        return valueFact(this.present(`${term.variable}.v`));
      default:
        return (ruleFor(b, term) as Rule)(this);
    }
  }

  /** A name for a term's value. */
  value(term: Term): string {
    return term.op === 'constant' ? term.code : this.name(boxed(this.b, this.checked(this.fact(term))));
  }

  /** Names a fact, and makes sure that it is what its kind says. */
  checked(fact: Fact): Fact {
    if (!fact.isUnchecked) return fact.kind === 'number' ? { ...fact, code: this.name(fact.code) } : fact;
    const code = this.name(fact.code);
    this.require(`${code}===${code}`);
    return { ...fact, code, isUnchecked: false };
  }

  str(term: Term): string {
    const fact = this.fact(term);
    if (fact.kind === 'str') return fact.code;
    const name = this.name(boxed(this.b, fact));
    this.require(`typeof ${name}==="string"`);
    return name;
  }

  /** A term as a safe integer. A bool counts only if the site has seen one. */
  int(term: Term, shapes: readonly Shape[] = []): IntFact {
    const fact = this.b.variables.isDual(term) ? valueFact(term.variable) : this.fact(term);
    if (fact.kind === 'int') return intFact(fact.code, fact.min, fact.max);
    if (fact.kind === 'bool') return intFact(`(+${fact.code})`, 0, 1);
    const name = this.name(fact.code);
    if (fact.kind === 'float' || fact.kind === 'number') this.require(fact.isInt ?? 'false');
    else if (!shapes.includes('bool')) this.require(`typeof ${name}==="number"`);
    else {
      this.require(`(typeof ${name}==="boolean"||typeof ${name}==="number")`);
      return intFact(`(+${name})`);
    }
    return intFact(name);
  }

  /** A term as a JS number or bigint that stands for an int. */
  integer(term: Term, shapes: readonly Shape[]): Fact {
    if (!shapes.includes('big')) return this.int(term, shapes);
    const fact = this.fact(term);
    if (fact.kind === 'int' || fact.kind === 'integer') return fact;
    const code = this.name(boxed(this.b, fact));
    this.require(`(typeof ${code}==="bigint"||typeof ${code}==="number")`);
    return { kind: 'integer', code };
  }

  /** A term as an `int`, a `float` or a `number`, whichever the site has seen. */
  number(term: Term, shapes: readonly Shape[]): Fact {
    const kind = numberKind(shapes);
    if (kind === 'int') return this.int(term, shapes);
    if (this.b.variables.isDual(term)) {
      const { variable } = term;
      if (kind === 'float') return { kind, code: `${variable}_`, isUnchecked: true };
      const isInt = this.name(`typeof ${variable}==="number"`);
      return { kind: 'number', code: `(${isInt}?${variable}:${variable}_)`, isInt, isUnchecked: true };
    }
    const fact = this.fact(term);
    if (fact.kind === 'float' || (kind !== 'float' && (fact.kind === 'int' || fact.kind === 'number'))) return fact;
    if (fact.kind === 'number') {
      this.require(`!${fact.isInt}`);
      return { ...fact, kind: 'float', isInt: undefined };
    }
    const name = this.name(fact.code);
    const isFloat = `${name}.type===${this.b.embed(floatType)}`;
    if (kind === 'float') {
      this.require(/^\d/.test(name) ? 'false' : isFloat);
      return { kind, code: /^\d/.test(name) ? name : `${name}.value` };
    }
    const isInt = this.name(`typeof ${name}==="number"`);
    this.require(`(${isInt}||${isFloat})`);
    return { kind: 'number', code: `(${isInt}?${name}:${name}.value)`, isInt };
  }

  /** The result of int arithmetic, which has to stay safe. Staying within 32 bits is free to check. */
  bounded(code: string, min: number, max: number, isNarrow = false): IntFact {
    if (min >= -MAX_SAFE && max <= MAX_SAFE) return intFact(code, min, max);
    const name = this.name(code);
    if (isNarrow && min < 2 ** 31 - 1 && max > -(2 ** 31)) {
      this.require(`(${name}|0)===${name}`);
      return intFact(name, Math.max(min, -(2 ** 31)), Math.min(max, 2 ** 31 - 1));
    }
    if (max > MAX_SAFE) this.require(`${name}<=${MAX_SAFE}`);
    if (min < -MAX_SAFE) this.require(`${name}>=-${MAX_SAFE}`);
    return intFact(name, Math.max(min, -MAX_SAFE), Math.min(max, MAX_SAFE));
  }

  /** Names an int, and requires it to be within bounds. */
  within(fact: IntFact, min: number, max = MAX_SAFE): IntFact {
    const name = this.name(fact.code);
    if (fact.min < min) this.require(`${name}>=${numberLiteral(min)}`);
    if (fact.max > max) this.require(`${name}<=${numberLiteral(max)}`);
    // Bounds that meet would pass for a constant.
    const isEmpty = fact.min > max || fact.max < min;
    return isEmpty ? intFact(name, min, max) : intFact(name, Math.max(min, fact.min), Math.min(max, fact.max));
  }
}
