/** Printing expressions, and gathering the declarations that they need. */
import type { Expression, Helper, InfixName, Literal, Primitive } from '../ir/nodes.ts';
import { embeddedName, globalName, NAMES, sharedName, variableName } from './names.ts';
import { bigintLiteral, numberLiteral, quote } from './text.ts';

const INFIX: Readonly<Record<InfixName, string>> = {
  add: '+',
  subtract: '-',
  multiply: '*',
  divide: '/',
  remainder: '%',
  bitAnd: '&',
  bitOr: '|',
  bitXor: '^',
  shiftLeft: '<<',
  shiftRight: '>>',
  shiftUnsigned: '>>>',
  same: '===',
  differs: '!==',
  less: '<',
  atMost: '<=',
  greater: '>',
  atLeast: '>=',
  instanceOf: ' instanceof ',
  and: '&&',
  or: '||',
  orElse: '??',
};
const NEEDS_PARENTHESES = new Set([...Object.keys(INFIX), 'not', 'negate', 'choose', 'isType', 'yield', 'record']);
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

function printLiteral({ value }: Literal): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number') return numberLiteral(value);
  if (typeof value === 'bigint') return bigintLiteral(value);
  return value === undefined ? 'void 0' : `${value}`;
}

export class ExpressionPrinter {
  /** The name by which the code knows each object of the running interpreter. */
  readonly embedded = new Map<unknown, string>();
  private readonly helpers = new Set<Helper>();
  /** The name of each constant, by the code that makes it. */
  private readonly constants = new Map<string, string>();
  /** The uses of `variable.property` so far, where each is to have its own inline cache. See `member`. */
  private readonly accesses: Set<string> | undefined;

  constructor(isSpecialised = false) {
    this.accesses = isSpecialised ? new Set() : undefined;
  }

  /** The result can stand as an argument, or on the right of an assignment. */
  print(expression: Expression): string {
    switch (expression.kind) {
      case 'variable':
        return variableName(expression);
      case 'literal':
        return printLiteral(expression);
      case 'operation': {
        const { name, operands, site } = expression;
        const last = site === undefined ? '' : operands.length === 0 ? site : `,${site}`;
        return `${this.helper(name)}(${this.list(operands)}${last})`;
      }
      case 'primitive':
        return this.primitive(expression);
      case 'runtime':
        return this.helper(expression.name);
      case 'ambient':
        return NAMES[expression.name];
      case 'global':
        return this.constant(`${NAMES.linkage}.cell(${quote(expression.name)})`, globalName(expression.name));
      case 'shared': {
        const code = this.print(expression.value);
        return this.constant(code, sharedName(this.constants.size));
      }
      case 'embedded':
        return this.embed(expression.value);
    }
  }

  helper(name: Helper): string {
    this.helpers.add(name);
    return name;
  }

  list(items: readonly Expression[], start = 0): string {
    let text = '';
    for (let i = start; i < items.length; i++) text += i === start ? this.print(items[i]) : `,${this.print(items[i])}`;
    return text;
  }

  helperDeclarations(): string {
    return `var {${[...this.helpers].join(',')}}=${NAMES.abi};\n`;
  }

  constantDeclarations(): string {
    const declarations = Array.from(this.constants, ([code, name]) => `${name}=${code}`);
    return declarations.length === 0 ? '' : `var ${declarations.join(',')};\n`;
  }

  private constant(code: string, name: string): string {
    const known = this.constants.get(code);
    if (known !== undefined) return known;
    this.constants.set(code, name);
    return name;
  }

  private embed(value: unknown): string {
    let name = this.embedded.get(value);
    if (name === undefined) {
      const hint = (value as { name?: unknown }).name;
      name = embeddedName(this.embedded.size, typeof hint === 'string' ? hint : '');
      this.embedded.set(value, name);
    }
    return name;
  }

  private operand(expression: Expression): string {
    const code = this.print(expression);
    return expression.kind === 'primitive' && NEEDS_PARENTHESES.has(expression.name) ? `(${code})` : code;
  }

  /**
   * The engine keeps one inline cache for all of a function's uses of `variable.property`. That would mix the types of
   * unrelated sites, so in specialised code each use after the first hides its variable in a comma expression.
   */
  private member(object: Expression, key: string): string {
    const name = object.kind === 'literal' ? `(${this.print(object)})` : this.operand(object);
    if (!IDENTIFIER.test(key)) return `${name}[${quote(key)}]`;
    const access = `${name}.${key}`;
    if (this.accesses === undefined || object.kind !== 'variable') return access;
    if (this.accesses.has(access)) return `(0,${name}).${key}`;
    this.accesses.add(access);
    return access;
  }

  private primitive({ name, operands, key }: Primitive): string {
    const first = operands[0];
    switch (name) {
      case 'field':
        return this.member(first, key);
      case 'element':
        return `${this.operand(first)}[${this.print(operands[1])}]`;
      case 'array':
        return `[${this.list(operands)}]`;
      case 'record':
        return `{${operands.length === 0 ? '' : key.split(' ').map((word, i) => `${word}:${this.print(operands[i])}`)}}`;
      case 'call':
      case 'compute':
        return `${this.operand(first)}(${this.list(operands, 1)})`;
      case 'callMethod':
      case 'computeMethod':
        return `${this.member(first, key)}(${this.list(operands, 1)})`;
      case 'create':
        return `new ${this.print(first)}(${this.list(operands, 1)})`;
      case 'not':
        return `!${this.operand(first)}`;
      case 'negate':
        return `-${this.operand(first)}`;
      case 'choose':
        return `${this.operand(first)}?${this.print(operands[1])}:${this.print(operands[2])}`;
      case 'isType':
        return `typeof ${this.operand(first)}===${quote(key)}`;
      case 'receiver':
        return `${this.helper('S')}.self`;
      case 'yield':
        return `yield ${this.print(first)}`;
      default:
        return operands.map((operand) => this.operand(operand)).join(INFIX[name]);
    }
  }
}
