/** `_typing`: the types that the `typing` library shares with the type parameter syntax. */
import {
  asValue,
  def,
  defineModule,
  genericClass,
  type NativeModule,
  NoDefault,
  paramSpecArgsType,
  paramSpecKwargsType,
  paramSpecType,
  typeAliasType,
  typeVarTupleType,
  typeVarType,
} from '../runtime/index.ts';

export const typing: NativeModule = defineModule('_typing', 'The native part of typing.', (module) => {
  module.types(
    typeVarType,
    typeVarTupleType,
    paramSpecType,
    paramSpecArgsType,
    paramSpecKwargsType,
    typeAliasType,
    genericClass(),
  );
  module.values({ NoDefault });
  module.functions(def('_idfunc(x, /)', 'Give the argument back.', [asValue], (value) => value));
});
