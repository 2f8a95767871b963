/** Assignment and `del`. Each function gives JS statements. */
import type * as ast from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { annotationCode } from './definitions.ts';
import { fromAttributeName, lower, valueCode } from './expressions.ts';
import { deleteName, loadName, storeName } from './names.ts';
import { opaque, stable, statement, type Term } from './terms.ts';
import { quote } from './text.ts';

function holdAll(c: Context, terms: readonly Term[], isBrief = false): [setup: string, held: Term[]] {
  const holds = terms.map((term) => (isBrief ? c.backend.holdBriefly(term) : c.backend.hold(term)));
  return [holds.map(([setup]) => statement(setup)).join(''), holds.map(([, held]) => held)];
}

function split(c: Context, target: ast.TupleExpr | ast.ListExpr, value: Term): [setup: string, items: Term[]] {
  const count = target.elts.length;
  const star = target.elts.findIndex((item) => item.kind === 'Starred');
  const site = c.site(target);
  if (star >= 0) {
    const items = c.temp();
    const setup = `${items}=${c.call('unpackStar', c.value(value), star, count - star - 1, site)};\n`;
    return [setup, target.elts.map((_, i) => stable(`${items}[${i}]`))];
  }
  if (value.op === 'tuple' && value.items.length === count) return holdAll(c, value.items);
  const [setup, items] = c.backend.unpack(value, count, site);
  return [statement(setup), items];
}

export function assignTo(c: Context, target: ast.Expr, value: Term): string {
  switch (target.kind) {
    case 'Name':
      return statement(storeName(c, target.id, value, target));
    case 'Attribute': {
      const object = lower(c, target.value);
      return statement(
        c.backend.storeAttribute(value, object, c.scope.mangle(target.attr), c.site(fromAttributeName(target, target))),
      );
    }
    case 'Subscript':
      return statement(c.backend.storeItem(value, lower(c, target.value), lower(c, target.slice), c.site(target)));
    case 'Starred':
      return assignTo(c, target.value, value);
    default: {
      const sequence = target as ast.TupleExpr | ast.ListExpr;
      const [setup, items] = split(c, sequence, value);
      return setup + sequence.elts.map((item, i) => assignTo(c, item, items[i])).join('');
    }
  }
}

export function assign(c: Context, { targets, value }: ast.Assign): string {
  if (targets.length === 1) return assignTo(c, targets[0], lower(c, value));
  const [setup, [held]] = holdAll(c, [opaque(valueCode(c, value))]);
  return setup + targets.map((target) => assignTo(c, target, held)).join('');
}

export function augmentedAssign(c: Context, node: ast.AugAssign): string {
  const { target } = node;
  const combine = (left: Term): Term => ({
    op: 'binary',
    operator: node.op,
    inPlace: true,
    left,
    right: lower(c, node.value),
    site: c.site(node),
  });
  if (target.kind === 'Name') return assignTo(c, target, combine(loadName(c, target.id, target)));
  if (target.kind === 'Attribute') {
    const [setup, [object]] = holdAll(c, [lower(c, target.value)], true);
    const name = c.scope.mangle(target.attr);
    const span = fromAttributeName(target, target);
    const value = combine({ op: 'attribute', object, name, site: c.site(span) });
    return setup + statement(c.backend.storeAttribute(value, object, name, c.site(span)));
  }
  const subscript = target as ast.Subscript;
  const [setup, [object, key]] = holdAll(c, [lower(c, subscript.value), lower(c, subscript.slice)], true);
  const value = combine({ op: 'item', object, key, site: c.site(target) });
  return setup + statement(c.backend.storeItem(value, object, key, c.site(target)));
}

export function annotatedAssign(c: Context, node: ast.AnnAssign): string {
  const { target, value, annotation } = node;
  let code = '';
  if (value !== null) code = assignTo(c, target, lower(c, value));
  else if (target.kind === 'Attribute') code = statement(valueCode(c, target.value));
  else if (target.kind === 'Subscript')
    code = statement(valueCode(c, target.value)) + statement(valueCode(c, target.slice));
  if (!c.hasNamespace) return code;
  const annotated = annotationCode(c, annotation);
  if (!node.simple || target.kind !== 'Name') return code + statement(annotated);
  return code + statement(c.call('annotate', annotated, 'n', c.unit.str(c.scope.mangle(target.id)), c.site(node)));
}

/** More than the registers that the engine uses for an ordinary statement. */
export const SCRUBBED_REGISTERS = 16;

/** After `del name`, the program expects the object to be free, so nothing hidden may still hold it. */
export function deleteStatement(c: Context, { targets }: ast.Delete): string {
  const deletions = targets.map((target) => deleteTarget(c, target)).join('');
  if (targets.every(({ kind }) => kind === 'Attribute' || kind === 'Subscript')) return deletions;
  c.js.deletesNames = true;
  const stale = c.js.takeStale(SCRUBBED_REGISTERS);
  const clearing = stale.length === 0 ? '' : `${stale.join('=')}=void 0;\n`;
  return deletions + clearing + statement(c.call('dropped', ...Array(SCRUBBED_REGISTERS).fill(0)));
}

function deleteTarget(c: Context, target: ast.Expr): string {
  switch (target.kind) {
    case 'Name':
      return statement(deleteName(c, target.id, target));
    case 'Attribute':
      return statement(
        c.call('deleteAttribute', valueCode(c, target.value), quote(c.scope.mangle(target.attr)), c.site(target)),
      );
    case 'Subscript':
      return statement(
        c.call('deleteSubscript', valueCode(c, target.value), valueCode(c, target.slice), c.site(target)),
      );
    default:
      return (target as ast.TupleExpr | ast.ListExpr).elts.map((item) => deleteTarget(c, item)).join('');
  }
}
