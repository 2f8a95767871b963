// `_decimal`: the General Decimal Arithmetic specification. The arithmetic itself is in engine/.
import './context-type.ts';
import './decimal-type.ts';
import {
  asRest,
  asValue,
  builtinType,
  callMethod,
  def,
  defineModule,
  defineType,
  getAttr,
  type ModuleBuilder,
  None,
  optionalValue,
  PyObject,
  S,
  typeError,
} from '../../runtime/index.ts';
import {
  configure,
  contextOrCurrent,
  contexts,
  contextType,
  currentContext,
  MAX_SETTING,
  PyContext,
  ROUNDING_NAMES,
  SETTING_PARAMETERS,
  setContext,
} from './context.ts';
import { createTupleType, decimalType } from './conversion.ts';
import { EXCEPTION_TYPES } from './signals.ts';

class LocalContext extends PyObject {
  readonly outer = currentContext();

  constructor(readonly inner: PyContext) {
    super();
  }
}

defineType<LocalContext>(builtinType('decimal.ContextManager', LocalContext), {
  members(m) {
    m.method('__enter__()', 'Make the local context current.', [], (self) => setContext(self.inner));
    m.method('__exit__(*details)', 'Restore the outer context.', [asRest], (self) => {
      setContext(self.outer);
      return None;
    });
  },
});

function fill(module: ModuleBuilder): void {
  const numberType = getAttr(S.interpreter.importModule('numbers'), 'Number');
  callMethod(numberType, 'register', decimalType);
  module.types(decimalType, contextType, ...EXCEPTION_TYPES);
  module.values({
    ...contexts().templates,
    ...Object.fromEntries(ROUNDING_NAMES.map((name) => [name, name])),
    DecimalTuple: S.interpreter.state(createTupleType),
    MAX_PREC: MAX_SETTING,
    MAX_EMAX: MAX_SETTING,
    MIN_EMIN: -MAX_SETTING,
    MIN_ETINY: 1n - 2n * MAX_SETTING,
    HAVE_THREADS: true,
    HAVE_CONTEXTVAR: true,
    // The versions of the specification, and of the library whose behaviour this follows.
    __version__: '1.70',
    __libmpdec_version__: '2.5.1',
  });
  module.functions(
    def('getcontext()', 'Return the current context.', [], currentContext),
    def('setcontext(c, /)', 'Make a context current.', [asValue], (context) => {
      if (!(context instanceof PyContext)) throw typeError('argument must be a context');
      setContext(context);
      return None;
    }),
    def(
      `localcontext(ctx=None, ${SETTING_PARAMETERS.join(', ')})`,
      'Use a copy of a context, with any changes, within a `with` statement.',
      [optionalValue, ...SETTING_PARAMETERS.map(() => optionalValue)],
      (source, ...settings) => {
        const context = contextOrCurrent(source).copy();
        configure(context, ...settings);
        return new LocalContext(context);
      },
    ),
  );
}

export const decimal = defineModule('_decimal', 'Decimal floating-point arithmetic.', fill);

/** The library has no copy of the pure-Python version, so its name gives the native one. */
export const pydecimal = defineModule('_pydecimal', 'Another name for _decimal.', fill);
