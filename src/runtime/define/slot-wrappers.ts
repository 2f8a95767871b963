/** The methods through which Python code reaches a built-in type's slots. */
import {
  type Arguments,
  isInstance,
  type KeywordNames,
  None,
  noAttribute,
  type PyDict,
  type PyType,
  plural,
  SEQUENCE_METHODS,
  type SlotFunctions,
  type SlotName,
  stopIteration,
  strValue,
  textValue,
  toSize,
  typeError,
  typeName,
  UNARY_SLOTS,
  type Value,
  wholeHash,
} from '../core/index.ts';
import { asValue, type Converter } from './converters.ts';
import { type NativeBody, SlotWrapper } from './native-function.ts';

type Wrapping = [parameters: string, body: (self: Value, ...args: Value[]) => Value];

export function attributeName(name: Value): string {
  const text = textValue(name);
  if (text === undefined) throw typeError(`attribute name must be string, not '${typeName(name)}'`);
  return text;
}

function returningNone(body: (...args: Value[]) => void): (...args: Value[]) => Value {
  return (...args) => {
    body(...args);
    return None;
  };
}

function orRaise(value: Value | undefined, fault: () => unknown): Value {
  if (value === undefined) throw fault();
  return value;
}

function wrap(name: SlotName, slots: SlotFunctions): Wrapping {
  switch (name) {
    case '__hash__':
      return ['', (self) => wholeHash(slots.__hash__(self))];
    case '__bool__':
    case '__len__':
      return ['', slots[name]];
    case '__next__':
      return ['', (self) => orRaise(slots.__next__(self), stopIteration)];
    case '__format__':
      return [
        'format_spec',
        (self, spec) => {
          const text = strValue(spec);
          if (text === undefined) throw typeError(`__format__() argument must be str, not ${typeName(spec)}`);
          return slots.__format__(self, text);
        },
      ];
    case '__pow__':
    case '__rpow__':
      return ['value, mod=None', (self, other, mod) => slots[name](self, other, mod === None ? undefined : mod)];
    case '__setitem__':
      return ['key, value', returningNone(slots.__setitem__)];
    case '__set__':
      return ['instance, value', returningNone(slots.__set__)];
    case '__delitem__':
    case '__delete__':
      return [name === '__delete__' ? 'instance' : 'key', returningNone(slots[name])];
    case '__getattribute__':
    case '__getattr__':
      return [
        'name',
        (self, key) => orRaise(slots[name](self, attributeName(key)), () => noAttribute(self, attributeName(key))),
      ];
    case '__setattr__':
      return ['name, value', returningNone((self, key, value) => slots.__setattr__(self, attributeName(key), value))];
    case '__delattr__':
      return ['name', returningNone((self, key) => slots.__delattr__(self, attributeName(key)))];
    case '__get__':
      return [
        'instance, owner=None',
        (self, instance, owner = None) => {
          if (instance === None && owner === None) throw typeError('__get__(None, None) is invalid');
          return slots.__get__(self, instance === None ? undefined : instance, owner === None ? undefined : owner);
        },
      ];
    case 'repeat':
    case 'inplaceRepeat':
      return ['value', (self, count) => slots[name](self, Math.max(0, toSize(count)))];
    default: {
      const operand = name === '__getitem__' || name === '__contains__' ? 'key' : 'value';
      return [(UNARY_SLOTS as readonly string[]).includes(name) ? '' : operand, slots[name] as Wrapping[1]];
    }
  }
}

/** Slots word their argument errors in their own way. */
class FixedWrapper extends SlotWrapper {
  override call(args: Arguments, names?: KeywordNames): Value {
    if (names !== undefined) throw typeError(`wrapper ${this.name}() takes no keyword arguments`);
    const { requiredCount: least, positionalCount: most } = this.signature;
    const given = args.length - 1;
    if (given < 0 || (given >= least && given <= most)) return super.call(args);
    const expected = given < least ? least : most;
    const limit = least === most ? '' : given < least ? 'at least ' : 'at most ';
    throw typeError(
      `${most > 1 ? `${this.name} ` : ''}expected ${limit}${expected} argument${plural(expected)}, got ${given}`,
    );
  }
}

class CallWrapper extends SlotWrapper {
  override call(args: Arguments, names?: KeywordNames): Value {
    if (args.length === (names?.length ?? 0)) throw typeError(this.noReceiver());
    return this.body(this.converters[0](args[0], this.parameters[0]), args.slice(1), names);
  }
}

function wrapperFor(owner: PyType, name: SlotName, method: string): SlotWrapper {
  const slots = owner.slots as SlotFunctions;
  const receiver: Converter<Value> = (self) => {
    if (isInstance(self, owner)) return self;
    throw typeError(
      `descriptor '${method}' requires a '${owner.displayName}' object but received a '${typeName(self)}'`,
    );
  };
  if (name === '__call__') {
    return new CallWrapper(
      '__call__(*args, **kwargs)',
      '',
      [receiver, asValue, asValue],
      slots.__call__ as NativeBody,
      true,
    );
  }
  const [parameters, body] = wrap(name, slots);
  const converters = parameters === '' ? [] : parameters.split(',').map(() => asValue);
  const declaration = `${method}(${parameters}${parameters === '' ? '' : ', /'})`;
  return new FixedWrapper(declaration, '', [receiver, ...converters], body as NativeBody, true);
}

export function addSlotWrappers(owner: PyType, names: readonly SlotName[], namespace: PyDict): void {
  for (const name of names) {
    for (const method of SEQUENCE_METHODS[name] ?? (name.startsWith('__') ? [name] : [])) {
      if (owner.slots[name] === undefined) {
        namespace.set(method, None);
        continue;
      }
      const wrapper = wrapperFor(owner, name, method);
      wrapper.owner = owner;
      wrapper.slot = { owner, name, method };
      namespace.set(method, wrapper);
    }
  }
}
