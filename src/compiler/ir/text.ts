/** IR as text, for people and for tests. Nothing reads it back. */
import type { Exit, Expression, IrFunction, Region, Statement, Variable } from './nodes.ts';

function variableText({ role, name, ordinal }: Variable): string {
  if (role === 'temporary') return `t${ordinal}`;
  return name === '' ? `<${role}>` : name;
}

function objectText(value: unknown): string {
  const { name, constructor: maker } = value as { name?: unknown; constructor?: { name: string } };
  return `<${typeof name === 'string' && name !== '' ? name : maker?.name}>`;
}

export function expressionText(expression: Expression): string {
  switch (expression.kind) {
    case 'variable':
      return variableText(expression);
    case 'literal':
      return typeof expression.value === 'string' ? JSON.stringify(expression.value) : `${expression.value}`;
    case 'shared':
      return expressionText(expression.value);
    case 'embedded':
      return objectText(expression.value);
    case 'operation': {
      const { name, operands, site } = expression;
      return `${name}(${operands.map(expressionText).join(', ')})${site === undefined ? '' : `@${site < 0 ? ~site : site}`}`;
    }
    case 'primitive':
      return `%${expression.name}${expression.key && `[${expression.key}]`}(${expression.operands.map(expressionText).join(', ')})`;
    default:
      return expression.name;
  }
}

export function statementsText(body: readonly Statement[], depth = 0): string {
  const lines: string[] = [];
  const numbers = { region: new Map<Region | Exit, number>(), exit: new Map<Region | Exit, number>() };
  const label = (prefix: 'L' | 'exit', target: Region | Exit): string => {
    const known = prefix === 'L' ? numbers.region : numbers.exit;
    if (!known.has(target)) known.set(target, known.size + 1);
    return `${prefix}${known.get(target)}`;
  };
  const write = (statements: readonly Statement[], level: number): void => {
    const line = (text: string, inner: readonly Statement[] = []): void => {
      lines.push(`${'  '.repeat(level)}${text}\n`);
      write(inner, level + 1);
    };
    for (const one of statements) {
      if (one.kind === 'assign') line((one.target ? `${variableText(one.target)} = ` : '') + expressionText(one.value));
      else if (one.kind === 'store') line(`${expressionText(one.place)} = ${expressionText(one.value)}`);
      else if (one.kind === 'if') {
        line(`if ${expressionText(one.test)}:`, one.whenTrue);
        if (one.whenFalse.length > 0) line('else:', one.whenFalse);
      } else if (one.kind === 'try') {
        line('try:', one.body);
        line(`catch ${variableText(one.thrown)}:`, one.handler);
      } else if (one.kind === 'guard')
        line(
          `guard ${expressionText(one.test)} else ${label('exit', one.exit)}(${one.exit.values.map(expressionText).join(', ')})`,
        );
      else if (one.kind === 'turn') line(`turn@${one.site}`);
      else if (one.kind === 'resume') line(`resume ${one.index}`);
      else if ('body' in one) line(`${one.kind} ${label('L', one)}:`, one.body);
      else if ('region' in one) line(`${one.kind} ${label('L', one.region)}`);
      else if ('value' in one) line(`${one.kind} ${expressionText(one.value)}`);
    }
  };
  write(body, depth);
  return lines.join('');
}

export function functionText({ name, parameters, body }: IrFunction): string {
  return `function ${name}(${parameters.map(variableText).join(', ')}):\n${statementsText(body, 1)}`;
}
