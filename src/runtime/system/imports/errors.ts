import { call, chain, Exc, makeStr, type PyException, reprText, type Value } from '../../define/index.ts';
import { configuration } from '../configuration.ts';

export function importError(message: string, fields: Record<string, Value>, type = Exc.ImportError): PyException {
  return chain(call(type, [makeStr(message), ...Object.values(fields)], Object.keys(fields)) as PyException);
}

export function moduleNotFound(name: string, message: string): PyException {
  return importError(message, { name: makeStr(name) }, Exc.ModuleNotFoundError);
}

export function noModuleNamed(name: string): PyException {
  const reason = configuration().library?.whyMissing(name);
  return moduleNotFound(name, `No module named ${reprText(makeStr(name))}${reason === undefined ? '' : `: ${reason}`}`);
}
