/** The specialising backend. It sends each operation to the file that knows its fast paths. */

import { Baseline, type ClassPattern, type LoopPlan } from '../compiler/baseline.ts';
import type { Context } from '../compiler/context.ts';
import type { JsFunction } from '../compiler/js-function.ts';
import { takeOver } from '../compiler/loops.ts';
import { after, stable, type Term } from '../compiler/terms.ts';
import type { Helper } from '../compiler/unit.ts';
import type { CodeDialect } from '../runtime/core/index.ts';
import type { Observation, PyType, Routine } from '../runtime/index.ts';
import { readAttribute, writeAttribute } from './attributes.ts';
import { call, callSpread } from './calls.ts';
import { ClassTable } from './crowds.ts';
import { readItem, unpack, writeItem } from './items.ts';
import { Loops, startLoop } from './loops.ts';
import { operate, truthOf } from './operators.ts';
import { matchClass } from './patterns.ts';
import { ruleFor, speculate } from './rules.ts';
import { type Case, choose } from './shapes.ts';
import { boxed, guarded } from './tree.ts';
import { Variables } from './variables.ts';

/** What a first pass over the routine found. */
export interface Foresight {
  /** The variables that are given computed floats. */
  readonly floats: ReadonlySet<string>;
  readonly hasWalrus: boolean;
}

export class Backend extends Baseline {
  /** The name by which the code knows each object. They are parameters, which the engine treats as constants. */
  readonly embedded = new Map<unknown, string>();
  readonly variables: Variables;
  readonly loops = new Loops(this);
  /** Declarations of the functions that the code calls. */
  prelude = '';
  /** The function to enter, if the entry loop is in a comprehension. */
  comprehensionEntry: string | undefined = undefined;
  private isPlain = false;
  /** Whether the code calls anything but helpers, which look at the limits themselves. */
  private mayCall = false;
  private liftedCount = 0;
  private readonly tables = new Map<string, ClassTable<unknown>>();

  constructor(
    c: Context,
    readonly routine: Routine,
    loopSite: number,
    private readonly foresight: Foresight,
  ) {
    super(c);
    this.entrySite = loopSite;
    this.variables = new Variables(this, foresight.floats);
  }

  embed(value: unknown): string {
    if (!this.embedded.has(value)) this.embedded.set(value, `K${this.embedded.size}`);
    return this.embedded.get(value) as string;
  }

  /** JS for a table of answers by class. The sites that ask the same `question` share one. */
  table(question: string, ask: (type: PyType) => unknown): string {
    if (!this.tables.has(question)) this.tables.set(question, new ClassTable(ask));
    return this.embed(this.tables.get(question));
  }

  /** JS that calls a function of the runtime. */
  run(helper: (...args: never[]) => unknown, ...args: (string | number)[]): string {
    return `${this.embed(helper)}(${args.join(',')})`;
  }

  seen(site: number): Observation | undefined {
    return this.routine.feedback?.[site];
  }

  get dialect(): CodeDialect | undefined {
    return this.routine.code.unit.dialect;
  }

  /** JS that records the running site. It must come before anything that may raise or run Python code. */
  mark(site: number): string {
    this.mayCall = true;
    const { c } = this;
    return `${c.use('sites')}[${c.isResumable || c.js.outer !== undefined ? `${c.use('S')}.depth` : 'd'}]=${site}`;
  }

  /** Whether a term may be evaluated late, and more than once. */
  isSteady(term: Term): boolean {
    if (term.op === 'local') return term.unbound === undefined && !this.foresight.hasWalrus;
    return term.op === 'constant' || (term.op === 'code' && term.isStable === true);
  }

  /** Evaluates a term in `setup` if it has to be, and gives JS for its value that costs nothing. */
  operand(term: Term, setup: string[]): string {
    const code = this.value(term);
    if (this.isSteady(term) && !this.variables.isDual(term)) return code;
    const temp = this.c.temp();
    setup.push(`${temp}=${code}`);
    return temp;
  }

  /** The first tier's JS for a whole term. */
  plain(term: Term): string {
    const wasPlain = this.isPlain;
    this.isPlain = true;
    const code = this.value(term);
    this.isPlain = wasPlain;
    return code;
  }

  /** The first tier's JS for a term's own operation. */
  generic(term: Term): string {
    return super.value(term);
  }

  override value(term: Term): string {
    if (term.op === 'local') return this.variables.read(term);
    if (this.isPlain) return super.value(term);
    if (term.op === 'global' && !term.viaNamespace && ruleFor(this, term) !== undefined) {
      return `(${this.c.unit.globalCell(term.name)}.v??${super.value(term)})`;
    }
    const attempt = speculate(this, term);
    if (attempt === undefined) return this.dispatch(term);
    return guarded(attempt, boxed(this, attempt.fact), () => this.plain(attempt.term));
  }

  /** JS for an operation that isn't part of a tree. */
  dispatch(term: Term): string {
    switch (term.op) {
      case 'attribute':
        return readAttribute(this, term);
      case 'item':
        return readItem(this, term);
      case 'call':
        return call(this, term);
      case 'binary':
      case 'unary':
      case 'compare':
        return operate(this, term);
      default:
        return super.value(term);
    }
  }

  protected override truth(term: Term, site: number): string {
    if (this.isPlain) return super.truth(term, site);
    const attempt = speculate(this, term);
    if (attempt === undefined) return truthOf(this, term, site);
    const { fact } = attempt;
    if (fact.kind === 'bool' || fact.kind === 'int') {
      const fast = fact.kind === 'bool' ? fact.code : `${fact.code}!==0`;
      return guarded(attempt, fast, () => this.c.call('truth', this.plain(attempt.term), site));
    }
    const code = guarded(attempt, boxed(this, fact), () => this.plain(attempt.term));
    return truthOf(this, { op: 'code', code }, site);
  }

  override callSpread(callee: string, positional: string, keywords: string, site: number): string {
    return callSpread(this, callee, positional, keywords, site);
  }

  override hold(term: Term): [setup: string, held: Term] {
    if (term.op === 'local' && this.variables.isDualTemp(term.variable)) return ['', term];
    return term.op === 'constant' || (term.op === 'code' && term.isStable) ? ['', term] : this.variables.hold(term);
  }

  override holdBriefly(term: Term): [setup: string, held: Term] {
    return this.isSteady(term) ? ['', term] : this.hold(term);
  }

  override offer(value: Term, suspend: (value: Term) => Term): Term {
    if (this.c.codeScope.isCoroutine) return suspend(value);
    const setup: string[] = [];
    const held = this.operand(value, setup);
    const taken: Case = [`g.sink!==void 0&&g.sink.accept(${held})`, this.c.use('None')];
    return { op: 'code', code: choose(setup, [taken], this.value(suspend(stable(held)))) };
  }

  override storeLocal(variable: string, value: Term): string {
    return this.variables.store(variable, value);
  }

  override clearLocal(variable: string): string {
    return this.variables.clear(variable);
  }

  override storeModuleName(name: string, value: Term, site: number): string {
    const setup: string[] = [];
    const held = this.operand(value, setup);
    const slow = super.storeModuleName(name, stable(held), site);
    const fast = `${this.c.unit.globalCell(name)}.store(${held})`;
    const { globals } = this.routine.linkage;
    const code = globals.type.isHeap ? slow : `(n===${this.embed(globals)}?${fast}:${slow})`;
    return this.value(after(setup.join(','), { op: 'code', code }));
  }

  override storeAttribute(value: Term, object: Term, name: string, site: number): string {
    return writeAttribute(this, value, object, name, site);
  }

  override storeItem(value: Term, object: Term, key: Term, site: number): string {
    return writeItem(this, value, object, key, site);
  }

  override unpack(value: Term, count: number, site: number): [setup: string, items: Term[]] {
    return this.loops.unpackPair(value, site) ?? unpack(this, value, count, site);
  }

  override matchClass(pattern: ClassPattern): [test: string, attributes: Term[]] {
    return matchClass(this, pattern) ?? super.matchClass(pattern);
  }

  override startLoop(iterable: Term, site: number): string {
    return startLoop(this, iterable, site);
  }

  override loop(iterable: Term | undefined, source: string, site: number, unpackCount: number): LoopPlan {
    return this.loops.plan(iterable, source, site, unpackCount);
  }

  override turn(site: number, canLeave: boolean): string {
    const counted = `${this.c.call('step', site)};\n`;
    if (!canLeave) return counted;
    const routine = this.embed(this.routine);
    return `${counted}if(${routine}.generation!==${this.routine.generation}&&${this.c.call('staleTurn', routine, site)})break osr;\n`;
  }

  override enter(): string {
    const { c } = this;
    const state = c.use('S');
    const routine = this.embed(this.routine);
    // Looking is cheaper than the collector's write barrier.
    const frame = `${c.use('frames')}[d]`;
    const pushed = `var d=${state}.depth+1;if(d>${state}.maxDepth)${c.call('tooDeep')};${state}.depth=d;if(${frame}!==${routine})${frame}=${routine}`;
    return `${pushed};${this.mayCall ? c.call('step', 0) : `${state}.steps--`};\n`;
  }

  override leave(value: string): string {
    this.c.js.scratch.add('q');
    return `return q=${value},${this.c.use('S')}.depth=d-1,q;\n`;
  }

  override declare(js: JsFunction, taken: readonly string[]): string {
    return super.declare(js, taken) + this.variables.declare(js, taken);
  }

  override peek(variable: string): string {
    return this.loops.peek(variable) ?? this.variables.peek(variable);
  }

  override resumable(layout: Helper, parameters: readonly string[], steps: string): string {
    this.prelude += `var steps=${steps};\n`;
    const made = `var g=new ${this.c.call(layout, 'f')};g.steps=steps(${['f', 'g', ...parameters]});return g`;
    return `function(${['f', ...parameters]}){${made}}`;
  }

  /** A closure would move the variables that it uses to the heap, so they are passed instead. */
  override comprehension(js: JsFunction, parameter: string, body: string, argument: string): string {
    if (js.needsClosure) return super.comprehension(js, parameter, body, argument);
    if (js.hasEntry) this.comprehensionEntry = `function${takeOver(this.c, js, body)}`;
    const name = `lifted${this.liftedCount++}`;
    const taken = [parameter, ...js.captured];
    this.prelude += `var ${name}=function(${taken}){\n${this.declare(js, taken)}${body}};\n`;
    return `${name}(${[argument, ...Array.from(js.captured, (variable) => this.peek(variable))]})`;
  }
}
