/** `_ast`: the node classes, and the part of `compile` that takes or gives a tree. */
import {
  asInt32,
  asText,
  asValue,
  type CompileOptions,
  def,
  defineModule,
  isInstance,
  S,
  textValue,
  typeError,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import type { Mod } from '../../syntax/ast.ts';
import { astType, nodeClasses } from './classes.ts';
import { fold } from './fold.ts';
import { fromPython } from './from-python.ts';
import { toPython } from './to-python.ts';
import { validate } from './validate.ts';

const FLAGS = {
  PyCF_ALLOW_TOP_LEVEL_AWAIT: 0x2000,
  PyCF_ONLY_AST: 0x400,
  PyCF_OPTIMIZED_AST: 0x8400,
  PyCF_TYPE_COMMENTS: 0x1000,
};
const ROOTS = { exec: 'Module', eval: 'Expression', single: 'Interactive' };

function treeOf(object: Value, mode: CompileOptions['mode']): Mod {
  if (!isInstance(object, nodeClasses().types[ROOTS[mode]]))
    throw typeError(`expected ${ROOTS[mode]} node, got ${typeOf(object).name}`);
  const tree = fromPython(object, 'mod') as Mod;
  validate(tree);
  return tree;
}

function compile(
  source: Value,
  filename: string,
  modeName: string,
  flags: number,
  optimize: number,
  featureVersion: number,
): Value {
  const isFunctionType = modeName === 'func_type';
  const mode = modeName === 'exec' || modeName === 'single' ? modeName : 'eval';
  const options = { filename, mode, flags, optimize, featureVersion, isFunctionType, isAnonymous: true } as const;
  const { compiler } = S.interpreter.services;
  const isOptimized = (flags & FLAGS.PyCF_OPTIMIZED_AST) === FLAGS.PyCF_OPTIMIZED_AST;
  if (isInstance(source, astType)) {
    if (!(flags & FLAGS.PyCF_ONLY_AST)) return compiler.compile(treeOf(source, options.mode), options);
    return isOptimized ? fold(toPython(treeOf(source, options.mode), ''), optimize < 1) : source;
  }
  const contents = textValue(source) ?? typeOf(source).slots.buffer?.(source);
  if (contents === undefined) throw typeError('compile() arg 1 must be a string, bytes or AST object');
  const { tree, text } = compiler.parse(contents, options);
  return isOptimized ? fold(toPython(tree, text), optimize < 1) : toPython(tree, text);
}

export const astModule = defineModule('_ast', 'The classes of syntax trees.', (module) => {
  module.types(astType, ...Object.values(nodeClasses().types));
  module.values(FLAGS);
  module.functions(
    def(
      '_compile(source, filename, mode, flags, optimize, feature_version, /)',
      'Compile from or to a tree.',
      [asValue, asText, asText, asInt32, asInt32, asInt32],
      compile,
    ),
  );
});
