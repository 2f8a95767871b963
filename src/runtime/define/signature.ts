/** A built-in's parameters, parsed from its declaration, and CPython's errors for calls that don't fit them. */
import {
  type Arguments,
  type KeywordNames,
  makeStr,
  PyDict,
  type PyException,
  plural,
  typeError,
  unexpectedKeyword,
  type Value,
} from '../core/index.ts';

export interface Parameter {
  readonly name: string;
  readonly isOptional: boolean;
  /** How an error about its value starts: `split() argument 'sep'`. */
  readonly label: string;
}

/** What a built-in's body receives for one parameter, before conversion. */
export type Supplied = Value | Value[] | PyDict | undefined;

const PARAMETER = /(?:'[^']*'|\([^)]*\)|[^,])+/g;

/** The types that CPython checks as if they took no keywords, when a call has none. */
const COUNTS_FIRST = new Set(['int', 'str']);

export class Signature {
  /** In the order declared, with `*args` and `**kwargs`. */
  readonly parameters: Parameter[] = [];
  readonly positionalCount: number;
  readonly positionalOnlyCount: number;
  readonly requiredCount: number;
  readonly restPosition: number = -1;
  readonly keywordsPosition: number = -1;

  /** `name` is the bare name, and `qualifiedName` has the type or module too. */
  constructor(
    readonly name: string,
    readonly qualifiedName: string,
    declaration: string,
    /** Whether this is a `__new__` or `__init__`, declared under its type's name. */
    private readonly isConstructor = false,
  ) {
    const parts = (declaration.match(PARAMETER) ?? []).map((part) => part.trim());
    const star = parts.findIndex((part) => part.startsWith('*'));
    const positional = (star < 0 ? parts : parts.slice(0, star)).filter((part) => part !== '/');
    this.positionalCount = positional.length;
    this.positionalOnlyCount = Math.max(0, parts.indexOf('/'));
    this.requiredCount = positional.filter((part) => !part.includes('=')).length;
    const declared = parts.filter((part) => part !== '/' && part !== '*');
    for (const [position, part] of declared.entries()) {
      if (part.startsWith('**')) this.keywordsPosition = position;
      else if (part.startsWith('*')) this.restPosition = position;
      const parameter = part.split('=')[0];
      const byPosition = declared.length === 1 && this.requiredCount === 1 ? '' : ` ${position + 1}`;
      const label = `${name}() argument${position < this.positionalOnlyCount ? byPosition : ` '${parameter}'`}`;
      this.parameters.push({ name: parameter, isOptional: part !== parameter || part[0] === '*', label });
    }
  }

  /** Whether positional arguments alone, passed straight through, can make a valid call. */
  get isPlain(): boolean {
    return this.parameters
      .slice(this.positionalCount)
      .every(({ name, isOptional }) => isOptional && (name[0] !== '*' || name[1] === '*'));
  }

  /** Binds the arguments from `start` on, appending one entry for each parameter to `bound`. */
  bind(args: Arguments, start: number, names: KeywordNames, bound: Supplied[]): void {
    const { parameters, positionalCount, restPosition } = this;
    const end = names === undefined ? args.length : args.length - names.length;
    const given = end - start;
    const offset = bound.length;
    if (names !== undefined && !this.takesKeywords)
      throw typeError(`${this.qualifiedName}() takes no keyword arguments`);
    const isTooMany =
      restPosition < 0 &&
      (given > positionalCount || (this.keywordsPosition < 0 && args.length - start > parameters.length));
    if (isTooMany || given < Math.min(this.requiredCount, this.positionalOnlyCount)) {
      throw this.wrongCount(given, args.length - start);
    }
    for (let i = 0; i < parameters.length; i++)
      bound.push(i < given && i < positionalCount ? args[start + i] : undefined);
    if (restPosition >= 0) bound[offset + restPosition] = args.slice(start + positionalCount, end);
    const fault = names === undefined ? undefined : this.bindKeywords(args, names, bound, offset);
    for (let i = given < positionalCount ? given : positionalCount; i < parameters.length; i++) {
      if (parameters[i].isOptional || bound[offset + i] !== undefined) continue;
      throw typeError(`${this.name}() missing required argument '${parameters[i].name}' (pos ${i + 1})`);
    }
    if (fault !== undefined) throw typeError(fault);
  }

  get takesKeywords(): boolean {
    return this.parameters.length > this.positionalOnlyCount + (this.restPosition < 0 ? 0 : 1);
  }

  /** Gives the first fault, which a missing argument outranks. */
  private bindKeywords(
    args: Arguments,
    names: readonly string[],
    bound: Supplied[],
    offset: number,
  ): string | undefined {
    const { parameters, positionalOnlyCount, keywordsPosition } = this;
    let fault: string | undefined;
    for (let k = 0; k < names.length; k++) {
      const name = names[k];
      const value = args[args.length - names.length + k];
      let position = positionalOnlyCount;
      while (position < parameters.length && (parameters[position].name !== name || name[0] === '*')) position++;
      if (position < parameters.length) {
        if (bound[offset + position] === undefined) bound[offset + position] = value;
        else fault ??= `argument for ${this.name}() given by name ('${name}') and position (${position + 1})`;
      } else if (keywordsPosition >= 0) {
        bound[offset + keywordsPosition] ??= new PyDict();
        (bound[offset + keywordsPosition] as PyDict).set(makeStr(name), value);
      } else {
        const known = parameters.slice(positionalOnlyCount).map((parameter) => parameter.name);
        fault ??= `${this.name}() ${unexpectedKeyword(name, known)}`;
      }
    }
    return fault;
  }

  private wrongCount(given: number, total: number): PyException {
    const { name, positionalCount: most, parameters } = this;
    const least = Math.min(this.requiredCount, this.positionalOnlyCount);
    const expected = given < least ? least : most;
    const isExact = this.restPosition < 0 && this.requiredCount === most;
    const limit = given < least ? 'at least ' : 'at most ';
    if (parameters.length === 0) return typeError(`${this.qualifiedName}() takes no arguments (${given} given)`);
    if (parameters.length === 1 && least === 1 && !this.isConstructor) {
      return typeError(`${this.qualifiedName}() takes exactly one argument (${given} given)`);
    }
    const isPositional =
      this.positionalOnlyCount === most &&
      (!this.takesKeywords || this.restPosition >= 0 || this.keywordsPosition >= 0);
    if (isPositional || (total === given && COUNTS_FIRST.has(name))) {
      return typeError(`${name} expected ${isExact ? '' : limit}${expected} argument${plural(expected)}, got ${given}`);
    }
    if (total > parameters.length && this.restPosition < 0) {
      const count = `${parameters.length} ${given === 0 ? 'keyword ' : ''}argument${plural(parameters.length)}`;
      return typeError(`${name}() takes at most ${count} (${total} given)`);
    }
    if (most === 0) return typeError(`${name}() takes no positional arguments`);
    const bound = isExact && expected === most ? 'exactly ' : limit;
    return typeError(`${name}() takes ${bound}${expected} positional argument${plural(expected)} (${given} given)`);
  }
}
