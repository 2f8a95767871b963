import { CodeFlag, type PyCode } from '../runtime/index.ts';
import type { TraceArgument } from './types.ts';

export type Route = Omit<TraceArgument, 'value'>;

/** How each parameter got its value, in the order of the signature, for a call that has been bound without error. */
export function routesOf(code: PyCode, positionalCount: number, keywords: readonly string[]): Route[] {
  const { varNames, argCount, positionalOnlyCount, keywordOnlyCount, flags } = code;
  const routes = varNames.slice(0, argCount + keywordOnlyCount).map((name, i): Route => {
    if (i < argCount && i < positionalCount) return { name, via: 'position', positions: [i] };
    return { name, via: i >= positionalOnlyCount && keywords.includes(name) ? 'keyword' : 'default', positions: [] };
  });
  if (flags & CodeFlag.VarArgs) {
    const positions = Array.from({ length: Math.max(0, positionalCount - argCount) }, (_, i) => argCount + i);
    routes.splice(argCount, 0, { name: varNames[routes.length], via: '*args', positions });
  }
  if (flags & CodeFlag.VarKeywords) routes.push({ name: varNames[routes.length], via: '**kwargs', positions: [] });
  return routes;
}
