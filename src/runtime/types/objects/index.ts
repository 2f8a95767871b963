/** The object model as Python code sees it: classes, functions, descriptors, generators and the typing primitives. */
import './object.ts';
import './type.ts';
import './singletons.ts';
import './function.ts';
import './method.ts';
import './members.ts';
import './property.ts';
import './module.ts';
import './code.ts';
import './frame.ts';

export { loopTrip } from './async-generator.ts';

export { calculateMetaclass, createClass } from './class-creation.ts';
export { declareSending, getAwaitable, isCoroutineLike } from './generator.ts';
export { genericAliasType, makeGenericAlias } from './generic-alias.ts';
export { isInstanceOf, isSubclassOf, mayDisguise } from './instance-checks.ts';
export { makeNamespace, namespaceType } from './namespace.ts';
export { stateOf } from './reduce.ts';
export { declareDict, equalitySlots, fullTypeName, isAbstract } from './shared.ts';
export { findAfter, superGetAttr, superSelfType } from './super.ts';
export { genericClass, makeTypeAlias, subscriptGeneric, typeAliasType } from './type-alias.ts';
export * from './type-variables.ts';
export * from './weak-references.ts';
