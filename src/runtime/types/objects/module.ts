/** `module`. */
import {
  allocate,
  asStr,
  attributeError,
  call0,
  call1,
  contains,
  defineType,
  dictOf,
  Exc,
  emptyTuple,
  genericGetAttr,
  getAttr,
  makeStr,
  missingAttribute,
  moduleType,
  None,
  optionalValue,
  PyDict,
  type PyException,
  PyList,
  PyModule,
  reprText,
  rescue,
  settleGlobal,
  settleGlobals,
  strText,
  textValue,
  toArray,
  truthy,
  tryGetAttr,
  typeError,
  typeName,
  type Value,
} from '../../define/index.ts';
import { shadowingAdvice } from '../../system/imports/shadowing.ts';

function specAttribute(module: PyModule, name: string): Value | undefined {
  const spec = module.dict.get('__spec__');
  return spec === undefined ? undefined : tryGetAttr(spec, name);
}

function noModuleAttribute(module: PyModule, attribute: string): PyException {
  const fault = (message: string): PyException => missingAttribute(module, attribute, message);
  const name = textValue(module.dict.get('__name__'));
  if (name === undefined) return fault(`module has no attribute '${attribute}'`);
  const isInitializing = truthy(specAttribute(module, '_initializing') ?? false);
  const origin = truthy(specAttribute(module, 'has_location') ?? false)
    ? textValue(specAttribute(module, 'origin'))
    : undefined;
  const advice = origin === undefined ? undefined : shadowingAdvice(name, origin, isInitializing);
  if (advice !== undefined) return fault(`module '${name}' has no attribute '${attribute}' (${advice})`);
  if (isInitializing) {
    const source = origin === undefined ? '' : ` from '${origin}'`;
    return fault(
      `partially initialized module '${name}'${source} has no attribute '${attribute}' (most likely due to a circular import)`,
    );
  }
  if (contains(specAttribute(module, '_uninitialized_submodules') ?? emptyTuple, makeStr(attribute))) {
    return fault(`cannot access submodule '${attribute}' of module '${name}' (most likely due to a circular import)`);
  }
  return fault(`module '${name}' has no attribute '${attribute}'`);
}

function moduleGetAttr(module: PyModule, name: string): Value | undefined {
  if (module.type === moduleType) return genericGetAttr(module, name) ?? askModule(module, name);
  if (!module.dict.has('__getattr__')) return genericGetAttr(module, name);
  return rescue(Exc.AttributeError, () => genericGetAttr(module, name)) ?? askModule(module, name);
}

function askModule(module: PyModule, name: string): Value | undefined {
  const fallback = module.dict.get('__getattr__');
  return settleGlobal(module.dict, name) ?? (fallback === undefined ? undefined : call1(fallback, makeStr(name)));
}

function describeModule(module: PyModule): string {
  const spec = tryGetAttr(module, '__spec__') ?? None;
  const field = (owner: Value, name: string): Value => tryGetAttr(owner, name) ?? None;
  const hasSpec = truthy(spec);
  const givenName = hasSpec ? field(spec, 'name') : (tryGetAttr(module, '__name__') ?? '?');
  const name = reprText(hasSpec && givenName === None ? '?' : givenName);
  const origin = hasSpec ? field(spec, 'origin') : field(module, '__file__');
  if (origin !== None) {
    return !hasSpec || truthy(field(spec, 'has_location'))
      ? `${name} from ${reprText(origin)}`
      : `${name} (${strText(origin)})`;
  }
  const loader = hasSpec ? field(spec, 'loader') : field(module, '__loader__');
  if (loader === None) return name;
  if (typeName(loader) !== 'NamespaceLoader') return `${name} (${reprText(loader)})`;
  return `${name} (namespace) from ${reprText(new PyList(toArray(getAttr(loader, '_path'))))}`;
}

function visibleDict(module: PyModule): PyDict {
  const dict = getAttr(module, '__dict__');
  if (!(dict instanceof PyDict)) throw typeError('<module>.__dict__ is not a dictionary');
  return dict;
}

defineType<PyModule>(moduleType, {
  doc: 'A module.',
  slots: {
    __repr__: (self) => makeStr(`<module ${describeModule(self)}>`),
    __getattribute__: moduleGetAttr,
    noAttribute: noModuleAttribute,
  },
  members(m) {
    m.constructEmpty((cls) => allocate(cls, PyModule, new PyDict()));
    m.init('module(name, doc=None)', 'Name the module.', [asStr, optionalValue], (self, name, doc = None) => {
      self.dict.update(dictOf({ __name__: name, __doc__: doc, __package__: None, __loader__: None, __spec__: None }));
      return None;
    });
    m.method('__dir__()', 'List the attributes.', [], (self) => {
      const dict = visibleDict(self);
      const custom = dict.get('__dir__');
      return custom === undefined ? new PyList(dict.keyArray()) : call0(custom);
    });
    m.field('__dict__', (self) => settleGlobals(self.dict));
    m.property(
      '__annotations__',
      (self) => {
        const dict = visibleDict(self);
        if (!dict.has('__annotations__')) dict.set('__annotations__', new PyDict());
        return dict.get('__annotations__') as Value;
      },
      (self, value) => {
        if (value !== undefined) visibleDict(self).set('__annotations__', value);
        else if (visibleDict(self).delete('__annotations__') === undefined) throw attributeError('__annotations__');
      },
    );
  },
});
