/** `property`, `classmethod` and `staticmethod`. */
import {
  allocate,
  asRest,
  asValue,
  attributeError,
  call,
  call1,
  call2,
  call4,
  classMethodType,
  defineType,
  Exc,
  type Members,
  makeStr,
  None,
  noneOr,
  PyClassMethod,
  type PyException,
  PyMethod,
  PyProperty,
  PyStaticMethod,
  propertyType,
  reprText,
  rescue,
  setAttr,
  staticMethodType,
  takes,
  tryGetAttr,
  typeError,
  typeOf,
  type Value,
} from '../../define/index.ts';
import { declareDict, isAbstract } from './shared.ts';

function propertyName(self: PyProperty): Value | undefined {
  return self.name ?? (self.getter === undefined ? undefined : tryGetAttr(self.getter, '__name__'));
}

function lacks(self: PyProperty, instance: Value, accessor: string): PyException {
  const name = propertyName(self);
  const owner = reprText(makeStr(typeOf(instance).qualname));
  return attributeError(
    `property ${name === undefined ? '' : `${reprText(name)} `}of ${owner} object has no ${accessor}`,
  );
}

function initProperty(self: PyProperty, getter?: Value, setter?: Value, deleter?: Value, given?: Value): Value {
  self.getter = getter;
  self.setter = setter;
  self.deleter = deleter;
  self.name = undefined;
  self.doc = None;
  const doc = given ?? (getter === undefined ? undefined : tryGetAttr(getter, '__doc__')) ?? None;
  self.docIsFromGetter = given === undefined && doc !== None;
  // A subclass's own `__doc__` hides the descriptor, so the instance must hold the text.
  if (self.type === propertyType) self.doc = doc;
  else if (self.docIsFromGetter) setAttr(self, '__doc__', doc);
  else rescue(Exc.AttributeError, () => setAttr(self, '__doc__', doc));
  return None;
}

function copyProperty(self: PyProperty, accessor: 'getter' | 'setter' | 'deleter', replacement: Value): Value {
  const parts = { getter: self.getter ?? None, setter: self.setter ?? None, deleter: self.deleter ?? None };
  if (replacement !== None) parts[accessor] = replacement;
  const doc = self.docIsFromGetter && parts.getter !== None ? None : self.doc;
  const copy = call4(self.type, parts.getter, parts.setter, parts.deleter, doc);
  if (copy instanceof PyProperty) copy.name = self.name;
  return copy;
}

defineType<PyProperty>(propertyType, {
  doc: 'An attribute that functions get, set and delete.',
  slots: {
    __get__(self, instance) {
      if (instance === undefined) return self;
      const { getter } = self;
      if (getter === undefined) throw lacks(self, instance, 'getter');
      // Entering the body here saves two frames of the engine's stack at each level of a recursive property.
      return takes(getter, 1) ? getter.routine.body(getter, instance) : call1(getter, instance);
    },
    __set__(self, instance, value) {
      if (self.setter === undefined) throw lacks(self, instance, 'setter');
      call2(self.setter, instance, value);
    },
    __delete__(self, instance) {
      if (self.deleter === undefined) throw lacks(self, instance, 'deleter');
      call1(self.deleter, instance);
    },
  },
  members(m) {
    const given = noneOr(asValue);
    m.constructEmpty((cls) => allocate(cls, PyProperty));
    m.init(
      'property(fget=None, fset=None, fdel=None, doc=None)',
      'Set the functions.',
      [given, given, given, given],
      initProperty,
    );
    for (const [accessor, field] of [
      ['getter', 'fget'],
      ['setter', 'fset'],
      ['deleter', 'fdel'],
    ] as const) {
      m.method(
        `${accessor}(function, /)`,
        `Copy the property with another ${accessor}.`,
        [asValue],
        (self, replacement) => copyProperty(self, accessor, replacement),
      );
      m.field(field, (self) => self[accessor] ?? None);
    }
    m.method('__set_name__(*args)', 'Learn the name of the attribute.', [asRest], (self, args) => {
      if (args.length !== 2)
        throw typeError(`__set_name__() takes 2 positional arguments but ${args.length} were given`);
      self.name = args[1];
      return None;
    });
    m.field(
      '__doc__',
      (self) => self.doc,
      (self, value) => {
        self.doc = value ?? None;
      },
    );
    m.property(
      '__name__',
      (self) => {
        const name = propertyName(self);
        if (name === undefined) throw attributeError("'property' object has no attribute '__name__'");
        return name;
      },
      (self, value) => {
        self.name = value;
      },
    );
    m.property('__isabstractmethod__', (self) => [self.getter, self.setter, self.deleter].some(isAbstract));
  },
});

type Wrapper = PyClassMethod | PyStaticMethod;

function declareWrapper(m: Members<Wrapper>, layout: new () => Wrapper): void {
  const { name } = m.type;
  m.constructEmpty((cls) => allocate(cls, layout));
  m.init(`${name}(function, /)`, 'Wrap a function.', [asValue], (self, callable) => {
    self.callable = callable;
    for (const attribute of ['__module__', '__name__', '__qualname__', '__doc__', '__annotations__']) {
      const value = tryGetAttr(self.callable, attribute);
      if (value !== undefined) setAttr(self, attribute, value);
    }
    return None;
  });
  m.field('__func__', (self) => self.callable);
  m.field('__wrapped__', (self) => self.callable);
  m.property('__isabstractmethod__', (self) => isAbstract(self.callable));
  declareDict(m);
}

defineType<PyClassMethod>(classMethodType, {
  doc: 'A method that receives the class as its first argument.',
  slots: {
    __repr__: (self) => makeStr(`<classmethod(${reprText(self.callable)})>`),
    __get__: (self, instance, owner) => new PyMethod(self.callable, owner ?? typeOf(instance ?? None)),
  },
  members: (m) => declareWrapper(m, PyClassMethod),
});

defineType<PyStaticMethod>(staticMethodType, {
  doc: 'A method that receives no implicit first argument.',
  slots: {
    __repr__: (self) => makeStr(`<staticmethod(${reprText(self.callable)})>`),
    __get__: (self) => self.callable,
    __call__: (self, args, names) => call(self.callable, args, names),
  },
  members: (m) => declareWrapper(m, PyStaticMethod),
});
