/** BaseException: arguments, chaining and notes. */
import {
  allocate,
  asKeywords,
  asRest,
  asValue,
  copyAttributes,
  defineType,
  Exc,
  emptyTuple,
  instanceDict,
  type Members,
  makeStr,
  type NativeFunction,
  None,
  PyDict,
  PyException,
  PyList,
  PyTraceback,
  PyType,
  replaceInstanceDict,
  reprText,
  setAttr,
  str,
  strValue,
  textValue,
  toArray,
  tryGetAttr,
  tuple,
  tupleOf,
  typeError,
  typeName,
  type Value,
} from '../../define/index.ts';
import { declareInit } from './fields.ts';

export function addNote(exception: PyException, note: Value): void {
  let notes = tryGetAttr(exception, '__notes__');
  if (notes === undefined) {
    notes = new PyList([]);
    setAttr(exception, '__notes__', notes);
  }
  if (!(notes instanceof PyList)) throw typeError('Cannot add note: __notes__ is not a list');
  notes.append(note);
}

export function argumentsText(self: PyException): Value {
  const items = self.args.view();
  return items.length === 0 ? '' : str(items.length === 1 ? items[0] : self.args);
}

/** What `__reduce__` gives. Entries of `extra` that are set join the instance's own attributes. */
export function reduceException(self: PyException, args = self.args, extra: readonly string[] = []): Value {
  const state = copyAttributes(self);
  for (const name of extra) {
    const value = self.fields?.[name];
    if (value !== undefined) state.set(name, value);
  }
  return state.size === 0 ? tuple(self.type, args) : tuple(self.type, args, state);
}

function given(name: string, value: Value | undefined): Value {
  if (value === undefined) throw typeError(`${name} may not be deleted`);
  return value;
}

function linkedException(role: string, value: Value | undefined): PyException | undefined {
  if (value instanceof PyException) return value;
  if (given(`__${role}__`, value) === None) return undefined;
  throw typeError(`exception ${role} must be None or derive from BaseException`);
}

function setTraceback(self: PyException, value: Value | undefined): void {
  if (value instanceof PyTraceback) self.traceback = value;
  else if (given('__traceback__', value) === None) self.traceback = undefined;
  else throw typeError('__traceback__ must be a traceback or None');
}

/** Raising is common enough that `__new__` and `__init__` skip argument binding for the usual counts. */
function declareConstruction(m: Members<PyException>): void {
  m.construct('BaseException(*args, **kwargs)', 'Make an exception.', [asRest, asKeywords], (cls, args) =>
    allocate(cls, PyException, tupleOf(args)),
  );
  declareInit(m);
  const make = m.namespace.get('__new__') as NativeFunction;
  const isPlain = (cls: Value): cls is PyType =>
    cls instanceof PyType && cls.layout === PyException && cls.construction?.make === make;
  make.c1 = (cls) => (isPlain(cls) ? allocate(cls, PyException, emptyTuple) : make.call([cls]));
  make.c2 = (cls, a) => (isPlain(cls) ? allocate(cls, PyException, tupleOf([a])) : make.call([cls, a]));
  const init = m.namespace.get('__init__') as NativeFunction;
  init.c1 = (self) => {
    if (!(self instanceof PyException)) return init.call([self]);
    self.args = emptyTuple;
    return None;
  };
  init.c2 = (self, a) => {
    if (!(self instanceof PyException)) return init.call([self, a]);
    self.args = tupleOf([a]);
    return None;
  };
}

function declareAttributes(m: Members<PyException>): void {
  m.property('__dict__', instanceDict, (self, value) => {
    if (value === undefined) throw typeError('cannot delete __dict__');
    if (!(value instanceof PyDict)) throw typeError(`__dict__ must be set to a dictionary, not a '${typeName(value)}'`);
    replaceInstanceDict(self, value);
  });
  m.property(
    'args',
    (self) => self.args,
    (self, value) => {
      self.args = tupleOf(toArray(given('args', value)));
    },
  );
  m.property('__traceback__', (self) => self.traceback ?? None, setTraceback);
  m.property(
    '__context__',
    (self) => self.context ?? None,
    (self, value) => {
      self.context = linkedException('context', value);
    },
  );
  m.property(
    '__cause__',
    (self) => self.cause ?? None,
    (self, value) => {
      self.cause = linkedException('cause', value);
      self.suppressContext = true;
    },
  );
  m.field(
    '__suppress_context__',
    (self) => self.suppressContext,
    (self, value) => {
      if (value === undefined) throw typeError("can't delete numeric/char attribute");
      if (typeof value !== 'boolean') throw typeError('attribute value type must be bool');
      self.suppressContext = value;
    },
  );
}

defineType<PyException>(Exc.BaseException, {
  doc: 'The base of every exception.',
  slots: {
    __str__: argumentsText,
    __repr__(self) {
      const items = self.args.view();
      return makeStr(self.type.name + (items.length === 1 ? `(${reprText(items[0])})` : reprText(self.args)));
    },
  },
  members(m) {
    declareConstruction(m);
    declareAttributes(m);
    m.method('__reduce__()', 'Describe the exception for pickle.', [], (self) => reduceException(self));
    m.method('__setstate__(state, /)', 'Restore attributes from a dict.', [asValue], (self, state) => {
      if (state === None) return None;
      if (!(state instanceof PyDict)) throw typeError('state is not a dictionary');
      state.forEach((value, key) => {
        const name = textValue(key);
        if (name === undefined) throw typeError(`attribute name must be string, not '${typeName(key)}'`);
        setAttr(self, name, value);
      });
      return None;
    });
    m.method('with_traceback(tb, /)', 'Set __traceback__ and return the exception.', [asValue], (self, traceback) => {
      setTraceback(self, traceback);
      return self;
    });
    m.method('add_note(note, /)', 'Add a line to show after the message.', [asValue], (self, note) => {
      if (strValue(note) === undefined) throw typeError(`note must be a str, not '${typeName(note)}'`);
      addNote(self, note);
      return None;
    });
  },
});
