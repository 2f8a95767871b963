/**
 * The first tier's backend: every operation is a call to a helper, which marks the site and gathers feedback.
 * The specialising backend overrides these methods, and falls back on them when a guard fails.
 */
import type { BinaryOperator, CompareOperator } from '../syntax/ast.ts';
import type { Context } from './context.ts';
import type { JsFunction } from './js-function.ts';
import { type CallTerm, type CompareTerm, type GlobalTerm, type LogicalTerm, stable, type Term } from './terms.ts';
import { quote } from './text.ts';
import type { Helper } from './unit.ts';

const BINARY: Readonly<Record<BinaryOperator, readonly [plain: Helper, inPlace: Helper]>> = {
  Add: ['add', 'iadd'],
  Sub: ['sub', 'isub'],
  Mult: ['mul', 'imul'],
  MatMult: ['matmul', 'imatmul'],
  Div: ['div', 'idiv'],
  Mod: ['mod', 'imod'],
  Pow: ['pow', 'ipow'],
  LShift: ['lshift', 'ilshift'],
  RShift: ['rshift', 'irshift'],
  BitOr: ['or', 'ior'],
  BitXor: ['xor', 'ixor'],
  BitAnd: ['and', 'iand'],
  FloorDiv: ['floordiv', 'ifloordiv'],
};
const UNARY = { Invert: 'invert', UAdd: 'pos', USub: 'neg' } as const;
const RICH = { Eq: 'eq', NotEq: 'ne', Lt: 'lt', LtE: 'le', Gt: 'gt', GtE: 'ge' } as const;
const CALLS = ['call0', 'call1', 'call2', 'call3', 'call4'] as const;
const INVOKES = ['invoke0', 'invoke1', 'invoke2', 'invoke3'] as const;

export const isRich = (operator: CompareOperator): operator is keyof typeof RICH => operator in RICH;

/** How a `for` loop gets its items. Each part is JS statements. */
export interface LoopPlan {
  readonly start: string;
  /** Instead of `start`, when the loop's source is already in its state variable. */
  readonly adopt: string;
  /** Leaves the loop with `break` at the end. */
  readonly advance: string;
  readonly item: Term;
}

export interface ClassPattern {
  readonly subject: Term;
  readonly type: Term;
  readonly positionalCount: number;
  readonly keywords: readonly string[];
  readonly site: number;
}

export class Baseline {
  /** The loop at which this version is entered, if not at the top. */
  entrySite = -1;

  constructor(readonly c: Context) {}

  /** JS for a term's value. It can stand as an argument, or as an operand without further parentheses. */
  value(term: Term): string {
    const c = this.c;
    switch (term.op) {
      case 'code':
      case 'constant':
        return term.code;
      case 'local':
      case 'cell': {
        const read = term.op === 'cell' ? `${term.variable}.v` : term.variable;
        return term.unbound === undefined ? read : `(${read}??${term.unbound})`;
      }
      case 'global':
        return this.global(term);
      case 'binary':
        return c.call(BINARY[term.operator][+term.inPlace], this.value(term.left), this.value(term.right), term.site);
      case 'unary':
        return c.call(UNARY[term.operator], this.value(term.operand), term.site);
      case 'compare':
        return this.compare(term);
      case 'attribute':
        return c.call('attr', this.value(term.object), quote(term.name), term.site);
      case 'super':
        return c.call(
          'superAttr',
          this.value(term.callee),
          term.cell,
          this.value(term.self),
          quote(term.name),
          term.site,
        );
      case 'item':
        return c.call('item', this.value(term.object), this.value(term.key), term.site);
      case 'call':
        return this.call(term);
      case 'tuple':
      case 'list':
        if (term.op === 'tuple') return c.call('tupleOf', this.array(term.items));
        return `new ${c.call('PyList', this.array(term.items))}`;
      case 'not':
        return `(!${this.test(term.operand, term.site)})`;
      case 'and':
      case 'or':
        return this.logical(term);
      case 'conditional':
        return `(${this.test(term.test, term.site)}?${this.value(term.whenTrue)}:${this.value(term.whenFalse)})`;
      case 'sequence':
        return `(${term.setup},${this.value(term.result)})`;
    }
  }

  /** A JS boolean for a term's truth. */
  test(term: Term, site: number): string {
    switch (term.op) {
      case 'and':
      case 'or': {
        const tests = term.operands.map((operand, i) => this.test(operand, term.sites[i]));
        return `(${tests.join(term.op === 'and' ? '&&' : '||')})`;
      }
      case 'conditional':
        return `(${this.test(term.test, term.site)}?${this.test(term.whenTrue, site)}:${this.test(term.whenFalse, site)})`;
      case 'sequence':
        return `(${term.setup},${this.test(term.result, site)})`;
      case 'constant':
        if (term.value.type === 'bool' || term.value.type === 'int') return `${Boolean(term.value.value)}`;
    }
    const isBoolean =
      term.op === 'not' || (term.op === 'code' && term.isBoolean) || (term.op === 'compare' && !isRich(term.operator));
    return isBoolean ? this.value(term) : this.truth(term, site);
  }

  protected truth(term: Term, site: number): string {
    return this.c.call('truth', this.value(term), site);
  }

  array(items: readonly Term[]): string {
    return `[${items.map((item) => this.value(item)).join(',')}]`;
  }

  protected global({ name, viaNamespace, self, site }: GlobalTerm): string {
    const c = this.c;
    const cell = c.unit.globalCell(name);
    if (viaNamespace) return c.call('moduleName', c.js.mention('n'), cell, site);
    return self === undefined ? c.call('global', cell, site) : c.call('global', cell, site, this.value(self));
  }

  private compare({ operator, left, right, site }: CompareTerm): string {
    const c = this.c;
    const a = this.value(left);
    const b = this.value(right);
    if (isRich(operator)) return c.call(RICH[operator], a, b, site);
    if (operator === 'Is' || operator === 'IsNot')
      return `(${operator === 'Is' ? '' : '!'}${this.c.call('isSame', a, b)})`;
    return operator === 'In' ? c.call('isIn', a, b, site) : `(!${c.call('isIn', a, b, site)})`;
  }

  private logical({ op, operands, sites }: LogicalTerm): string {
    const kept = this.c.temp();
    const goesOn = operands.slice(0, -1).map((operand, i) => {
      const truth = `(${kept}=${this.value(operand)},${this.test(stable(kept), sites[i])})`;
      return op === 'and' ? truth : `!${truth}`;
    });
    return `(${goesOn.join('&&')}?${this.value(operands[operands.length - 1])}:${kept})`;
  }

  protected call({ callee, args, keywords, site }: CallTerm): string {
    const c = this.c;
    if (callee.op === 'attribute' || callee.op === 'super') {
      const receiver =
        callee.op === 'super'
          ? [this.value(callee.callee), callee.cell, this.value(callee.self)]
          : [this.value(callee.object)];
      const found = c.call(
        callee.op === 'super' ? 'superMethod' : 'method',
        ...receiver,
        quote(callee.name),
        callee.site,
      );
      return this.invoke(found, `${c.use('S')}.self`, args, keywords, site);
    }
    const callable = this.value(callee);
    if (keywords.length === 0 && args.length < CALLS.length) {
      return c.call(CALLS[args.length], callable, ...args.map((arg) => this.value(arg)), site);
    }
    return c.call('callWith', callable, this.array(args), c.unit.names(keywords), site);
  }

  /** Calls what a method lookup found. */
  invoke(found: string, self: string, args: readonly Term[], keywords: readonly string[], site: number): string {
    const c = this.c;
    if (keywords.length === 0 && args.length < INVOKES.length) {
      return c.call(INVOKES[args.length], found, self, ...args.map((arg) => this.value(arg)), site);
    }
    return c.call('invokeWith', found, self, this.array(args), c.unit.names(keywords), site);
  }

  /** `callee(*positional, **keywords)`, from JS for each. Without keywords, that is `void 0`. */
  callSpread(callee: string, positional: string, keywords: string, site: number): string {
    return this.c.call('callSpread', callee, positional, keywords, site);
  }

  /** Evaluates a term now, for use later: gives the JS expression that does so, and the term to use. */
  hold(term: Term): [setup: string, held: Term] {
    if (term.op === 'constant' || (term.op === 'code' && term.isStable)) return ['', term];
    const temp = this.c.temp();
    return [`${temp}=${this.value(term)}`, stable(temp)];
  }

  /** Like `hold`, for a use within the same expression, before anything has been assigned. */
  holdBriefly(term: Term): [setup: string, held: Term] {
    return this.hold(term);
  }

  /** Yields a value, by way of `suspend`. */
  offer(value: Term, suspend: (value: Term) => Term): Term {
    return suspend(value);
  }

  // The stores give JS expressions. They evaluate the value first, as Python does.

  storeLocal(variable: string, value: Term): string {
    return `${variable}=${this.value(value)}`;
  }

  clearLocal(variable: string): string {
    return `${variable}=void 0`;
  }

  storeModuleName(name: string, value: Term, site: number): string {
    const c = this.c;
    return c.call('setModuleName', this.value(value), c.js.mention('n'), c.unit.globalCell(name), site);
  }

  storeAttribute(value: Term, object: Term, name: string, site: number): string {
    return this.c.call('setAttribute', this.value(value), this.value(object), quote(name), site);
  }

  storeItem(value: Term, object: Term, key: Term, site: number): string {
    return this.c.call('setSubscript', this.value(value), this.value(object), this.value(key), site);
  }

  /** Splits a value into exactly `count` items. */
  unpack(value: Term, count: number, site: number): [setup: string, items: Term[]] {
    const items = this.c.temp();
    const setup = `${items}=${this.c.call('unpack', this.value(value), count, site)}`;
    return [setup, Array.from({ length: count }, (_, i) => stable(`${items}[${i}]`))];
  }

  /** Gives a JS test, and the attributes that the sub-patterns match once it has passed. */
  matchClass({ subject, type, positionalCount, keywords, site }: ClassPattern): [test: string, attributes: Term[]] {
    const c = this.c;
    const found = c.temp();
    const match = c.call(
      'matchClass',
      this.value(subject),
      this.value(type),
      positionalCount,
      c.unit.names(keywords),
      site,
    );
    return [
      `(${found}=${match})!==void 0`,
      Array.from({ length: positionalCount + keywords.length }, (_, i) => stable(`${found}[${i}]`)),
    ];
  }

  /** JS for the source of a loop's items. */
  startLoop(iterable: Term, site: number): string {
    return this.c.call('startLoop', this.value(iterable), site);
  }

  /** `source` is the loop's state variable. Without an iterable, that already holds the source. */
  loop(iterable: Term | undefined, source: string, site: number, _unpackCount: number): LoopPlan {
    const c = this.c;
    const item = c.temp();
    return {
      start: iterable === undefined ? '' : `${source}=${this.startLoop(iterable, site)};\n`,
      adopt: '',
      advance: `if((${item}=${c.call('advance', source, site)})===void 0)break;\n`,
      item: stable(item),
    };
  }

  /** Counts a turn of a loop. If `canLeave`, the loop may go on in a faster version by leaving the block `osr`. */
  turn(site: number, canLeave: boolean): string {
    return canLeave ? `if(${this.c.call('turn', site)})break osr;\n` : `${this.c.call('sealedTurn', site)};\n`;
  }

  enter(): string {
    return `var d=${this.c.call('enter', 'this')};\n`;
  }

  leave(value: string): string {
    return `return ${this.c.call('leave', value)};\n`;
  }

  /** Declares a JS function's variables, other than those it takes. */
  declare(js: JsFunction, taken: readonly string[]): string {
    const isTaken = new Set(taken);
    const variables = [...js.state, ...js.scratch].filter((variable) => !isTaken.has(variable));
    return variables.length === 0 ? '' : `var ${variables.join(',')};\n`;
  }

  /** A variable's contents, which may be undefined. */
  peek(variable: string): string {
    return variable;
  }

  /** The body of a generator or coroutine, given the JS generator function that does its work. */
  resumable(layout: Helper, _parameters: readonly string[], steps: string): string {
    return this.c.call('resumable', this.c.use(layout), steps);
  }

  /** Runs a comprehension's function, which takes its iterable in `parameter`. */
  comprehension(js: JsFunction, parameter: string, body: string, argument: string): string {
    const code = `{\n${this.declare(js, [parameter])}${body}}`;
    return js.suspends
      ? `(yield*function*(${parameter})${code}(${argument}))`
      : `((${parameter})=>${code})(${argument})`;
  }
}
