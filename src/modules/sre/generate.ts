// Compiles a pattern's tree to a JS function, so that the engine's JIT specialises on the pattern.
//
// The function is a backtracking state machine: one `switch` in a loop, where `break` means that this path failed.
// It never recurses: machine.ts describes its stack. Only numbers from the pattern reach the source text.
//
// Variables in the generated code: `s` subject, `p` position, `c` character, `m` registers (group marks first),
// `last` the group closed last, `st` and `sp` the stack and its height, `pc` state, `a` the value of a choice point.
import { unitAt } from '../../runtime/index.ts';
import { type CharSet, EVERY_CHARACTER } from './char-set.ts';
import { FIRST_MARK } from './machine.ts';
import { findCharacter, findLastCharacter, LONG_RUN } from './runs.ts';
import { FAR, NEAR, Skipper } from './skip.ts';
import {
  type Anchor,
  contains,
  firstSet,
  isAnchored,
  type PatternNode,
  type Repeat,
  repeatedSet,
  type Sequence,
} from './tree.ts';

const SPEND_FUEL = 'if(--fuel<0)fuel=machine.refuel(m,fuel);';

type Follow = CharSet | undefined;
type NodeOf<Kind> = Extract<PatternNode, { kind: Kind }>;

export interface Generated {
  /** The body of a function of `machine` and `constants`, which returns the matching function. */
  source: string;
  constants: unknown[];
  registers: number;
}

const jump = (state: number): string => `{pc=${state};continue}`;
const push = (first: number, second: string, third: string): string =>
  `if(sp>=st.length)st=machine.grow();st[sp]=${first};st[sp+1]=${second};st[sp+2]=${third};sp+=3;`;
const choice = (state: number, value = '0'): string => push(state, 'p', value);
const assign = (register: number, value: string): string =>
  `${push(~register, `m[${register}]`, 'last')}m[${register}]=${value};`;

class Generator {
  private readonly constants = new Map<unknown, string>();
  private states = 1;
  private registers: number;
  /** Whether the current node may be bypassed or run again, so that a failed path must take its marks back. */
  private undoMarks: boolean;
  private readonly leadingRun: PatternNode | undefined;

  constructor(
    private readonly pattern: Sequence,
    private readonly groups: number,
    private readonly forString: boolean,
  ) {
    this.registers = FIRST_MARK + 2 * groups + 1;
    this.undoMarks = contains(pattern, ({ kind }) => kind === 'conditional' || kind === 'reference');
    if (!this.undoMarks) this.leadingRun = pattern.find(({ kind }) => kind !== 'mark');
  }

  private constant(value: unknown): string {
    if (!this.constants.has(value)) this.constants.set(value, `k${this.constants.size}`);
    return this.constants.get(value) as string;
  }

  private read(index: string): string {
    return this.forString ? `${this.constant(unitAt)}(s,${index})` : `s[${index}]`;
  }

  private member(set: CharSet, index: string): string {
    if (set.comparison) return this.read(index) + set.comparison;
    return `((c=${this.read(index)})<256?${this.constant(set.table())}[c]===1:${this.constant(set)}.has(c))`;
  }

  /** A condition: the next character is in `set`, if there is a set. */
  private sees(set: Follow): string {
    return set ? `(p<end&&${this.member(set, 'p')})` : 'true';
  }

  private sequence(nodes: Sequence, follow: Follow): string {
    return nodes.map((node, index) => this.node(node, () => firstSet(nodes, index + 1, follow))).join('\n');
  }

  private nested(nodes: Sequence, follow?: Follow): string {
    const outer = this.undoMarks;
    this.undoMarks = true;
    const code = this.sequence(nodes, follow);
    this.undoMarks = outer;
    return code;
  }

  private node(node: PatternNode, follow: () => Follow): string {
    switch (node.kind) {
      case 'char':
        return `if(!${this.sees(node.set)})break;p++;`;
      case 'fail':
        return 'break;';
      case 'anchor':
        return `if(!(${this.anchor(node.anchor)}))break;`;
      case 'boundary': {
        const before = `(p>0&&${this.member(node.word, 'p-1')})`;
        return `if(end===0||${before}${node.negated ? '!==' : '==='}${this.sees(node.word)})break;`;
      }
      case 'mark': {
        const register = FIRST_MARK + node.mark;
        const store = this.undoMarks ? assign(register, 'p') : `m[${register}]=p;`;
        return node.mark & 1 ? `${store}last=${register >> 1};` : store;
      }
      case 'branch':
        return this.branch(node.alternatives, follow());
      case 'repeat':
        return this.repeat(node, follow());
      case 'atomic':
        return this.atomic(node.body);
      case 'look':
        return this.look(node);
      case 'reference':
        return this.reference(node);
      case 'conditional': {
        const [otherwise, done] = [this.states++, this.states++];
        const [yes, no] = node.alternatives.map((alternative) => this.nested(alternative, follow()));
        return `if(${this.unset(node.group)})${jump(otherwise)}${yes}${jump(done)}case ${otherwise}:${no}case ${done}:`;
      }
    }
  }

  private anchor(anchor: Anchor): string {
    switch (anchor) {
      case 'start':
        return 'p===0';
      case 'lineStart':
        return `p===0||${this.read('p-1')}===10`;
      case 'end':
        return 'p===end';
      case 'lineEnd':
        return `p===end||${this.read('p')}===10`;
      case 'endOrFinalNewline':
        return `p===end||p===end-1&&${this.read('p')}===10`;
    }
  }

  private unset(group: number): string {
    const start = FIRST_MARK + 2 * group;
    return `m[${start}]<0||m[${start + 1}]<m[${start}]`;
  }

  private reference({ group, fold }: NodeOf<'reference'>): string {
    const start = FIRST_MARK + 2 * group;
    const folded = (index: string): string => (fold ? `${this.constant(fold)}(${this.read(index)})` : this.read(index));
    return `if(${this.unset(group)})break;
      for(a=m[${start}];a<m[${start + 1}]&&p<end&&${folded('a')}===${folded('p')};a++,p++)fuel--;
      if(a<m[${start + 1}])break;`;
  }

  private branch(alternatives: readonly Sequence[], follow: Follow): string {
    const done = this.states++;
    const parts = alternatives.map((alternative, index) => {
      if (index === alternatives.length - 1) return this.nested(alternative, follow);
      const next = this.states++;
      const viable = this.sees(firstSet(alternative, 0, follow));
      const attempt = choice(next) + this.nested(alternative, follow) + jump(done);
      // A block can't hold states, but lets an alternative that isn't viable fall through without a jump.
      const hasStates = this.states > next + 1;
      return `${hasStates ? `if(!${viable})${jump(next)}${attempt}` : `if(${viable}){${attempt}}`}case ${next}:`;
    });
    return `${parts.join('\n')}case ${done}:`;
  }

  /** Drops the choice points above the height in `register`, but not what is needed to undo the marks of `body`. */
  private cut(register: number, body: Sequence): string {
    return contains(body, ({ kind }) => kind === 'mark') ? `sp=machine.cut(m[${register}],sp);` : `sp=m[${register}];`;
  }

  private atomic(body: Sequence): string {
    const height = this.registers++;
    return `m[${height}]=sp;${this.nested(body)}${this.cut(height, body)}`;
  }

  private look({ body, behind, negated }: NodeOf<'look'>): string {
    const retreat = behind > 0 ? `if(p<${behind})break;p-=${behind};` : '';
    const register = this.registers++;
    if (!negated) return `m[${register}]=p;${retreat}${this.atomic(body)}p=m[${register}];`;
    const absent = this.states++;
    const attempt = choice(absent) + retreat + this.nested(body);
    return `m[${register}]=sp;${attempt}${this.cut(register, body)}break;case ${absent}:`;
  }

  private repeat(node: Repeat, follow: Follow): string {
    const set = repeatedSet(node);
    if (set) return node.lazy ? this.lazyRun(node, set, follow) : this.greedyRun(node, set, follow);
    if (node.min === 0 && node.max === 1) return this.branch(node.lazy ? [[], node.body] : [node.body, []], follow);
    return this.loop(node, follow);
  }

  /** Advances over up to `max` members of `set`, and fails if there are fewer than `min`. Leaves the start in `a`. */
  private run(set: CharSet, min: number, max: number): string {
    const limit = Number.isFinite(max) ? `end-p>${max}?p+${max}:end` : 'end';
    let scan = `while(p<limit&&${this.member(set, 'p')})p++;`;
    if (set === EVERY_CHARACTER) scan = 'if(p<limit)p=limit;';
    else if (this.forString && set.excluded >= 0 && max > LONG_RUN) {
      scan = `if(limit-p>${LONG_RUN})p=${this.constant(findCharacter)}(s,${set.excluded},p,limit);else ${scan}`;
    }
    return `a=p;limit=${limit};${scan}fuel-=p-a>>3;${min > 0 ? `if(p-a<${min})break;` : ''}`;
  }

  private greedyRun(node: Repeat, set: CharSet, follow: Follow): string {
    const { min, max } = node;
    if (min === max) return this.run(set, min, max);
    // If a pattern that opens with a run fails, it also fails from every later start within that run.
    const skip = node === this.leadingRun && !Number.isFinite(max) ? 'tried=p;' : '';
    const longest = `${this.run(set, min, max)}${skip}a+=${min};`;
    if (follow !== undefined && follow.literal >= 0 && !set.test(follow.literal)) return longest;
    const retry = this.states++;
    let retreat = `do p--;while(p>=a&&!${this.sees(follow)});`;
    if (this.forString && follow !== undefined && follow.literal >= 0) {
      const find = `${this.constant(findLastCharacter)}(s,${follow.literal},a,p>end?end:p)`;
      retreat = `if(p-a>${LONG_RUN})p=${find};else ${retreat}`;
    }
    const giveBack = follow ? `${retreat}if(p<a)break;` : 'p--;';
    return `${longest}p++;case ${retry}:${giveBack}if(p>a){${choice(retry, 'a')}}`;
  }

  private lazyRun({ min, max }: Repeat, set: CharSet, follow: Follow): string {
    const retry = this.states++;
    const limit = Number.isFinite(max) ? `end-p>${max - min}?p+${max - min}:end` : 'end';
    const canExtend = `p<a&&${this.member(set, 'p')}`;
    const extend = follow ? `for(limit=p;!${this.sees(follow)}&&${canExtend};)p++;fuel-=p-limit>>3;` : '';
    const shortest = min > 0 ? this.run(set, min, min) : '';
    return `${shortest}a=${limit};case ${retry}:${extend}if(${canExtend}){${push(retry, 'p+1', 'a')}}`;
  }

  /** As in CPython, an optional iteration may match nothing, but is then the last. */
  private loop({ body, min, max, lazy }: Repeat, follow: Follow): string {
    const [head, iterate, done] = [this.states++, this.states++, this.states++];
    const first = firstSet(body);
    const counted = min > 1 || Number.isFinite(max);
    const [count, previous] = [this.registers++, this.registers++];
    const conditions = [this.sees(first)];
    let enter = '';
    let decide = SPEND_FUEL;
    let beginOptional = '';
    if (counted) {
      enter += assign(count, '0');
      decide += `if(m[${count}]<${min})${jump(iterate)}`;
      if (Number.isFinite(max)) conditions.push(`m[${count}]<${max}`);
    }
    if (!first) {
      enter += assign(previous, '-1');
      conditions.push(`p!==m[${previous}]`);
      beginOptional = assign(previous, 'p');
    }
    if (!counted && min === 1) enter += jump(iterate);
    const mayIterate = conditions.join('&&');
    if (lazy) {
      const more = this.states++;
      decide += `if(${mayIterate}){${choice(more)}}${jump(done)}case ${more}:`;
    } else {
      decide += `if(!(${mayIterate}))${jump(done)}if(${this.sees(follow)}){${choice(done)}}`;
    }
    const afterBody = firstSet([{ kind: 'branch', alternatives: [body, []] }], 0, follow);
    const iteration = (counted ? assign(count, `m[${count}]+1`) : '') + this.nested(body, afterBody);
    return `${enter}case ${head}:${decide}${beginOptional}case ${iterate}:${iteration}${jump(head)}case ${done}:`;
  }

  /** Moves `start` to the next place where a match could begin. */
  private scan(): string {
    const first = firstSet(this.pattern);
    if (!first) return '';
    return `while(start<end&&start<near&&!(${this.member(first, 'start')}))start++;
      if(start>=end)break;
      if(start>=near){
        a=${this.constant(new Skipper(this.pattern, first))}.next(s,start,end);
        if(a<0)break;
        near=a-start<${NEAR}?a+${FAR}:a;start=a;
      }`;
  }

  generate(): Generated {
    const anchored = isAnchored(this.pattern);
    const states = this.sequence(this.pattern, undefined);
    const scan = anchored ? '' : `if(search){${this.scan()}}`;
    const lastGroup = FIRST_MARK + 2 * this.groups;
    const source = `'use strict';
      ${[...this.constants.values()].map((name, index) => `const ${name}=constants[${index}];`).join('')}
      return function match(s,start,end,search,whole,forbiddenEnd,m){
        let st=machine.stack,fuel=machine.fuel,c=0,a=0,limit=0,near=start+${NEAR};
        for(let i=${FIRST_MARK};i<${lastGroup};i++)m[i]=-1;
        for(;;){
          ${scan}
          let p=start,tried=start,pc=0,sp=0,last=0;
          attempt:for(;;){
            switch(pc){
              case 0:${states}
              if(p===forbiddenEnd||whole&&p!==end)break;
              m[0]=start;m[1]=p;m[${lastGroup}]=last;machine.fuel=fuel;
              return true;
            }
            ${SPEND_FUEL}
            for(;;){
              if(sp===0)break attempt;
              sp-=3;pc=st[sp];
              if(pc>=0)break;
              m[~pc]=st[sp+1];last=st[sp+2];
            }
            p=st[sp+1];a=st[sp+2];
          }
          if(${anchored}||!search||tried>=end)break;
          start=tried+1;
        }
        machine.fuel=fuel;
        return false;
      }`;
    return { source, constants: [...this.constants.keys()], registers: this.registers };
  }
}

export function generate(pattern: Sequence, groups: number, forString: boolean): Generated {
  return new Generator(pattern, groups, forString).generate();
}
