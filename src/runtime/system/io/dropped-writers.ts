/**
 * CPython closes a file at the moment that the program drops it. Nothing tells Voom of that moment, so the file's data is
 * written before anyone could miss it.
 *
 * - Flushing a plain file early does no harm, so that happens whenever the program or the outside world might look.
 * - When two writers share a target, their order depends on which was dropped, and a collection finds that out. If
 *   collecting has become too dear, their data is written in the order in which the program wrote it.
 * - An archive can't be finished unless it has been dropped, so a use of its file waits for a collection.
 */
import { Exc, type PyObject, type PyType, Resumable, rescue, S } from '../../define/index.ts';
import { CollectionBudget } from './collection-budget.ts';
import { ANY_STREAM, type Holder, IOObject, type Outlet } from './io-object.ts';
import { standardOutputs, streamsWithin, unclosed } from './unclosed.ts';

/** The newest objects may not have opened their files yet, so they are examined again. */
const STILL_STARTING = 16;
/** How long data may wait while the program runs on or sleeps, in case a signal ends the process. */
const LONGEST_HOLD_MS = 10;
const LONGEST_UNFINISHED_MS = 100;
/** Such routine work is followed by a pause at least this many times as long as it took. */
const PAUSE_FACTOR = 50;

class Writers {
  /** The files that are open for writing. */
  readonly outlets = new Set<Outlet>();
  examined = new WeakSet<PyObject>();
  readonly alreadyRead = new WeakSet<Outlet>();
  readonly orderBudget = new CollectionBudget();
  /** One for each class, so that temporary files that are still in use can't spend the budget of archives. */
  readonly finisherBudgets = new Map<PyType, CollectionBudget>();
  isFlushing = false;
  /** Those that held data at the last routine flush, and are written at the next. */
  overdue = new WeakSet<Holder>();
  nextFlushMs = 0;
  nextCollectionMs: number | undefined = undefined;
}

const createWriters = (): Writers => new Writers();
const writers = (): Writers => S.interpreter.state(createWriters);

export function noteWriter(outlet: Outlet, isOpen: boolean): void {
  if (isOpen) writers().outlets.add(outlet);
  else writers().outlets.delete(outlet);
  if (isOpen) S.interpreter.onPoll = writeOverdue;
}

export function noteHolding(layer: Holder, isHolding: boolean): void {
  if (!isHolding) unclosed().holders.delete(layer);
  else {
    unclosed().addHolder(layer);
    S.interpreter.onPoll = writeOverdue;
  }
}

/** Marks the files that these objects hold. The list has the oldest first, and the old ones need no second look. */
function markFinishers(objects: readonly PyObject[]): void {
  const { examined } = writers();
  for (let i = objects.length - 1; i >= 0 && !examined.has(objects[i]); i--) {
    const object = objects[i];
    if (objects.length - i > STILL_STARTING) examined.add(object);
    if (object instanceof Resumable) continue;
    for (const { outlet } of streamsWithin(object, new Set(object instanceof IOObject ? [object] : [])))
      if (outlet !== undefined) outlet.finisher ??= object.type;
  }
}

/** The open files that need Python code to complete them, of one target or of all. */
export function unfinishedFiles(target?: string): Outlet[] {
  const { outlets } = writers();
  if (outlets.size === 0) return [];
  const files = [...outlets].filter((outlet) => target === undefined || outlet.target === target);
  if (files.length === 0) return files;
  markFinishers(unclosed().streams);
  markFinishers(S.interpreter.finalizers.waiting);
  return files.filter((outlet) => outlet.finisher !== undefined);
}

/** Finishes those of the files whose owners have been dropped. */
export function finishIfDropped(files: readonly Outlet[], isForReading = false): void {
  if (files.length === 0 || S.interpreter.finalizers.isFinalizing) return;
  const { finisherBudgets, alreadyRead } = writers();
  const budgets = files.map(({ finisher }) => {
    if (!finisherBudgets.has(finisher as PyType)) finisherBudgets.set(finisher as PyType, new CollectionBudget());
    return finisherBudgets.get(finisher as PyType) as CollectionBudget;
  });
  files.forEach((file, i) => {
    // A program seldom reads an archive that it is still writing, so the first such read always gets its collection.
    if (!isForReading || !isInArchive(file) || alreadyRead.has(file)) return;
    alreadyRead.add(file);
    budgets[i].renew();
  });
  if (!budgets.some((budget) => budget.collect())) return;
  // An archive that was given an open file leaves it open, so each file's owner is looked for afresh.
  for (const file of files) file.finisher = undefined;
  writers().examined = new WeakSet();
  const remaining = new Set(unfinishedFiles());
  // The data depended on this collection, so only those that find nothing are rationed.
  for (const budget of budgets.filter((_, i) => !remaining.has(files[i]))) budget.renew();
}

/** Half of an archive is of no use to a reader, and could land in the middle of another writer's. */
const isInArchive = (outlet: Outlet): boolean => outlet.finisher?.Instance.prototype instanceof IOObject;

function holdersWhere(isWanted: (outlet: Outlet, holder: Holder) => boolean): Holder[] {
  const { holders, failed } = unclosed();
  const found: Holder[] = [];
  for (const holder of holders) {
    const { outlet } = holder;
    if (outlet !== undefined && isWanted(outlet, holder) && !isInArchive(outlet) && !failed.has(holder))
      found.push(holder);
  }
  return found;
}

/** A file that fails keeps its data, and the failure is reported by its next flush or when it is finished. */
function flushEarly(holders: readonly Holder[]): void {
  const state = writers();
  state.isFlushing = true;
  try {
    for (const holder of holders) {
      if (holder.outlet === undefined || rescue(Exc.OSError, () => holder.flushEarly() ?? true)) continue;
      const { failed } = unclosed();
      for (const layer of streamsWithin(holder, new Set([holder]))) failed.add(layer as Holder);
      noteHolding(holder, true);
    }
  } finally {
    state.isFlushing = false;
  }
}

const isBusy = (): boolean => writers().isFlushing || S.interpreter.finalizers.isFinalizing;
const isOnDisk = (outlet: Outlet): boolean => outlet.target !== ANY_STREAM;

/** Whether it writes to the same FileIO as a stream in `sys`, and so has surely not been closed. */
const isStandard = ({ file }: Holder): boolean =>
  standardOutputs().some((stream) => stream instanceof IOObject && (stream as Holder).file === file);

function shareATarget(holders: readonly Holder[]): boolean {
  const files = new Set(holders.map(({ file }) => file));
  return files.size > 1 && new Set(holders.map(({ outlet }) => outlet?.target)).size < files.size;
}

/** Writes what plain files hold back. Pipes and standard streams are left alone, as their readers can see the order. */
export function flushOpenFiles(isWanted?: (holder: Holder) => boolean): void {
  if (unclosed().holders.size === 0 || writers().isFlushing) return;
  markFinishers(unclosed().streams);
  const wanted = (): Holder[] => holdersWhere((outlet, holder) => isOnDisk(outlet) && (isWanted?.(holder) ?? true));
  if (!isBusy() && shareATarget(wanted())) writers().orderBudget.collect();
  flushEarly(wanted());
}

/** Lets the dropped writers of a target go first. `file` is the FileIO that is about to use it, if there is one. */
function makeWay(target: string, file: IOObject | undefined): void {
  if (unclosed().holders.size === 0) return;
  // A list that was kept across the collection would keep its members alive.
  const rivals = (): Holder[] =>
    holdersWhere((outlet, holder) => outlet.target === target && holder.file !== file && !isStandard(holder));
  if (rivals().length > 0 && !writers().orderBudget.collect()) flushEarly(rivals());
}

export function beforeWriting(outlet: Outlet, file?: IOObject): void {
  if (isBusy()) return;
  if (!isOnDisk(outlet)) flushOpenFiles();
  else if (writers().outlets.size > 1) finishOthers(outlet);
  makeWay(outlet.target, file);
}

/** Also before asking for a file's size. */
export function beforeReading(outlet: Outlet, file?: IOObject): void {
  if (writers().isFlushing) return;
  if (!isOnDisk(outlet)) {
    // Reading a stream may wait for someone who is waiting for this program's output, and no poll comes meanwhile.
    finishIfDropped(unfinishedFiles());
    flushOpenFiles();
    if (!isBusy()) makeWay(ANY_STREAM, file);
    return;
  }
  finishOthers(outlet);
  if (unclosed().holders.size > 0)
    flushEarly(holdersWhere(({ target }, holder) => target === outlet.target && holder.file !== file));
}

/** A file object may have borrowed the descriptor. */
export function beforeClosing(closing: Outlet): void {
  if (unclosed().holders.size === 0 || writers().isFlushing) return;
  flushEarly(holdersWhere((outlet, holder) => outlet === closing && !isStandard(holder)));
}

function finishOthers(outlet: Outlet): void {
  for (const other of writers().outlets) {
    if (other === outlet || other.target !== outlet.target) continue;
    finishIfDropped(unfinishedFiles(outlet.target).filter((file) => file !== outlet));
    return;
  }
}

const waitingOnStreams = (): Holder[] => holdersWhere((outlet, holder) => !isOnDisk(outlet) && !isStandard(holder));

/** Gives the time before which the same work should not be done again. */
function paced(work: () => void, shortestPauseMs: number): number {
  const { host } = S.interpreter;
  const start = host.monotonicMs();
  work();
  const end = host.monotonicMs();
  return end + Math.max(shortestPauseMs, PAUSE_FACTOR * (end - start));
}

function writeOverdue(): void {
  const { host, finalizers } = S.interpreter;
  const state = writers();
  if (state.outlets.size + unclosed().holders.size === 0) {
    S.interpreter.onPoll = undefined;
    return;
  }
  const now = host.monotonicMs();
  if (now < state.nextFlushMs || isBusy()) return;
  state.nextFlushMs = paced(() => {
    flushOpenFiles((holder) => state.overdue.has(holder));
    state.overdue = new WeakSet(unclosed().holders);
  }, LONGEST_HOLD_MS);
  state.nextCollectionMs ??= now + LONGEST_UNFINISHED_MS;
  if (now < state.nextCollectionMs) return;
  state.nextCollectionMs = paced(() => {
    if (unfinishedFiles().length + waitingOnStreams().length > 0) finalizers.collect();
  }, LONGEST_UNFINISHED_MS);
}

/** For when no poll may come again: the program waits for a line, ends abruptly, or returns to its host. */
export function writeDroppedFiles(): void {
  finishIfDropped(unfinishedFiles());
  flushOpenFiles();
  makeWay(ANY_STREAM, undefined);
}

/** At exit, files are finished oldest first. Where two share a target, a dropped one has to go before that. */
export function prepareForExit(): void {
  const files = unfinishedFiles();
  if (new Set(files.map(({ target }) => target)).size < files.length) finishIfDropped(files);
  flushOpenFiles();
}

/** For a host that keeps the interpreter: it is given even the output that a kept wrapper still holds. */
export function flushEveryWrapper(): void {
  flushEarly(holdersWhere(() => true));
}
