/** `_opcode`: what `dis` and `inspect` need in order to import. Voom has no instructions, so no class of them has a member. */
import { asInt32, asKeywords, asRest, def, defineModule, None, notImplementedError, PyList } from '../runtime/index.ts';

const CLASSES = ['arg', 'const', 'name', 'jump', 'free', 'local', 'exc'];
const TABLES = ['get_intrinsic1_descs', 'get_intrinsic2_descs', 'get_nb_ops'];

function refuse(): never {
  throw notImplementedError('Voom compiles to JavaScript, so there is no bytecode');
}

export const opcodeModule = defineModule('_opcode', 'Bytecode support, of which Voom has none.', (module) => {
  module.values({ ENABLE_SPECIALIZATION: 0 });
  module.functions(
    ...['is_valid', ...CLASSES.map((name) => `has_${name}`)].map((name) =>
      def(`${name}(opcode)`, 'False: Voom runs no such instruction.', [asInt32], () => false),
    ),
    ...TABLES.map((name) => def(`${name}()`, 'An empty table.', [], () => new PyList([]))),
    ...['stack_effect', 'get_executor'].map((name) =>
      def(`${name}(*args, **kwargs)`, 'Not supported.', [asRest, asKeywords], refuse),
    ),
    def('get_specialization_stats()', 'None: there are no statistics.', [], () => None),
  );
});
