/** What generated Python 2 code calls: the runtime's ABI, with some helpers replaced and a few added. */

import { mark, noteResult, observe, watch, watchReceiver } from '../runtime/abi/feedback.ts';
import { abi } from '../runtime/abi.ts';
import {
  asRest,
  asValue,
  call,
  call1,
  currentFrame,
  def,
  delAttr,
  intValue,
  methodType,
  type NativeFunction,
  NativeProperty,
  None,
  noneOr,
  Op,
  optionalValue,
  type PyCell,
  PyComplex,
  PyException,
  PyFloat,
  PySuper,
  PyTraceback,
  PyType,
  rangeType,
  reprObject,
  S,
  superSelfType,
  typeError,
  typeOf,
  typeType,
  type Value,
  valueError,
} from '../runtime/index.ts';
import { bindFound, findOld, readAttribute, replacement, writeAttribute } from './attributes/overlay.ts';
import { execute } from './builtins/evaluation.ts';
import { divide, divisionFor } from './builtins/numbers.ts';
import { rangeFunction } from './builtins/sequences.ts';
import { adaptClass, apparentType, buildClass, sliceTarget } from './classes.ts';
import { downgrade } from './messages.ts';
import { state } from './state.ts';
import { printEnd, printItem } from './system/printing.ts';
import { currentException, instantiateException, isCaughtBy, raisedValue } from './types/exceptions.ts';
import { longOf } from './types/long.ts';
import { makeMethod } from './types/unbound.ts';
import { formatBytes, unicodeOf } from './types/unicode.ts';

const helper = (name: string, body: (value: Value) => Value): NativeFunction =>
  def(`${name}(value, /)`, '', [asValue], body);

/** What the syntax tree names with `providedNode`. */
const provided = {
  longOf,
  unicodeOf,
  listRange: rangeFunction,
  lazyRange: rangeType,
  backticks: helper('repr', reprObject),
  sliceable: helper('sliceable', sliceTarget),
  hasNewVariable: helper('hasNewVariable', (name) => currentFrame()?.extraLocals?.has(name) ?? false),
  newVariable: helper('newVariable', (name) => currentFrame()?.extraLocals?.get(name) ?? None),
  handledValue: def('handledValue()', '', [], () => raisedValue(S.handled as PyException)),
  printItem: def('print(file, value, /)', '', [asValue, asValue], printItem),
  printEnd: def('print(file, ends_line, /)', '', [asValue, asValue], printEnd),
  execute: def('exec(source, globals=None, locals=None, /)', '', [asValue, optionalValue, optionalValue], execute),
  typeOfOne: def('type(callee, value, /)', '', [asValue, asValue], (callee, value) =>
    callee === typeType ? apparentType(value) : call1(callee, value),
  ),
  callType: def('type(callee, /, *args)', '', [asValue, asRest], (callee, args) => {
    if (callee === methodType && args.length === 3) return makeMethod(args);
    if (callee !== typeType) return call(callee, args);
    return args.length === 1 ? apparentType(args[0]) : adaptClass(call(callee, args), args[2]);
  }),
  exceptionFrom: def(
    'raise(kind, value, traceback=None, /)',
    '',
    [asValue, asValue, noneOr(asValue)],
    (kind, value, traceback) => {
      if (traceback === undefined) return instantiateException(kind, value);
      if (!(traceback instanceof PyTraceback)) throw typeError('raise: arg 3 must be a traceback or None');
      throw abi.again(Object.assign(instantiateException(kind, value), { traceback }));
    },
  ),
};

export type Provided = keyof typeof provided;

function noted(exception: PyException): PyException {
  state().lastCaught = exception;
  return downgrade(exception);
}

/** An exception is a sequence of its arguments. */
const sequenceFor = (value: Value): Value =>
  value instanceof PyException && value.type.slots.__getitem__ === undefined ? value.args : value;

function remainder(base: typeof abi.mod): typeof abi.mod {
  return (left, right, site) => {
    if (typeof left !== 'string') return base(left, right, site);
    watch(site, left, right);
    return formatBytes(left, right);
  };
}

function power(base: typeof abi.pow): typeof abi.pow {
  return (left, right, site) => {
    const result = base(left, right, site);
    const isFromReals = right instanceof PyFloat && (left instanceof PyFloat || intValue(left) !== undefined);
    if (result instanceof PyComplex && isFromReals)
      throw valueError('negative number cannot be raised to a fractional power');
    return result;
  };
}

function findAfterClass({ v: start }: PyCell, self: Value | undefined, name: string): Value | undefined {
  return start instanceof PyType && self !== undefined
    ? findOld(new PySuper(start, self, superSelfType(start, self)), name)
    : undefined;
}

const replaced: Partial<typeof abi> = {
  attr(object, name, site) {
    return noteResult(watchReceiver(site, object), readAttribute(object, name));
  },
  method(object, name, site) {
    mark(site);
    const found = findOld(object, name);
    if (found === undefined) return abi.method(object, name, site);
    watchReceiver(site, object);
    return found;
  },
  superMethod(callee, cell, self, name, site) {
    // An old method is never noted as a target, so the specialiser leaves such a call to this helper.
    observe(site);
    const found = findAfterClass(cell, self, name);
    return found ?? abi.superMethod(callee, cell, self, name, site);
  },
  superAttr(callee, cell, self, name, site) {
    const found = findAfterClass(cell, self, name);
    return found === undefined ? abi.superAttr(callee, cell, self, name, site) : bindFound(found);
  },
  setAttribute(value, object, name, site) {
    noteResult(watchReceiver(site, object), value);
    writeAttribute(object, name, value);
  },
  deleteAttribute(object, name, site) {
    const found = replacement(typeOf(object), name);
    mark(site);
    if (found instanceof NativeProperty && found.write !== undefined) found.write(object, undefined);
    else delAttr(object, name);
  },
  item: (container, key, site) => abi.item(sequenceFor(container), key, site),
  unpack: (iterable, count, site) => abi.unpack(sequenceFor(iterable), count, site),
  mod: remainder(abi.mod),
  imod: remainder(abi.imod),
  pow: power(abi.pow),
  ipow: power(abi.ipow),
  classBuilder: () => buildClass,
  caught: (thrown, depth, site) => noted(abi.caught(thrown, depth, site)),
  caughtBy: (thrown, handlers, site) => noted(abi.caughtBy(thrown, handlers, site)),
  matches: (exception, pattern) => exception.type === pattern || isCaughtBy(exception, pattern),
  raise(raised, _cause, site) {
    observe(site);
    return Object.assign(instantiateException(raised), { traceback: undefined, reraisedAt: -1 });
  },
  reraise(site) {
    observe(site);
    return abi.again(currentException() ?? instantiateException(None));
  },
};

function division(inPlace: boolean): typeof abi.div {
  const [floors, exact] = inPlace ? [abi.ifloordiv, abi.idiv] : [abi.floordiv, abi.div];
  return (left, right, site) => {
    if (typeOf(left).isHeap || typeOf(right).isHeap) {
      watch(site, left, right);
      const result = divide(left, right, inPlace);
      if (result !== undefined) return result;
    }
    return (divisionFor(left, right) === Op.floordiv ? floors : exact)(left, right, site);
  };
}

const withTrueDivision = { ...abi, ...replaced, ...provided };
const withClassicDivision = { ...withTrueDivision, div: division(false), idiv: division(true) };

export const abiFor = (floorsDivision: boolean): object => (floorsDivision ? withClassicDivision : withTrueDivision);
