/** A script named `random.py` that imports `random` gets itself. The error that follows should say so. */
import { configuration } from '../configuration.ts';
import { absolute, isNativeModule } from './finders.ts';

function isBesideScript(origin: string): boolean {
  const { path, flags } = configuration();
  if (path?.[0] === undefined || flags?.safe_path) return false;
  return origin.replace(/[/\\][^/\\]*?([/\\]__init__\.py)?$/, '') === absolute(path[0])?.replace(/[/\\]$/, '');
}

/** What to add to the error for an attribute that the module from `origin` lacks. */
export function shadowingAdvice(name: string, origin: string, isInitializing: boolean): string | undefined {
  if (!isBesideScript(origin)) return undefined;
  const advice = `consider renaming '${origin}'`;
  if (isNativeModule(name) || configuration().library?.names().includes(name))
    return `${advice} since it has the same name as the standard library module named '${name}' and the import system gives it precedence`;
  return isInitializing
    ? `${advice} if it has the same name as a third-party module you intended to import`
    : undefined;
}
