/** `frame`. */

import {
  addressText,
  attributeError,
  defineType,
  frameType,
  GeneratorState,
  makeStr,
  None,
  type PyFrame,
  type Resumable,
  reprText,
  runtimeError,
  traceHooks,
  traceOf,
  typeError,
  type Value,
  valueError,
} from '../../define/index.ts';
import { finalizeResumable } from './abandoned.ts';
import { FrameLocals } from './frame-locals.ts';

/** The generator or coroutine that a frame was taken from. */
export const frameOwners = new WeakMap<PyFrame, Resumable>();

function clearFrame(frame: PyFrame): Value {
  const owner = frameOwners.get(frame);
  if (frame.isRunning) throw runtimeError('cannot clear an executing frame');
  if (frame.isSuspended || owner?.state === GeneratorState.Suspended)
    throw runtimeError('cannot clear a suspended frame');
  if (owner !== undefined) finalizeResumable(owner);
  frame.readVariables = frame.variableWriters = frame.extraLocals = undefined;
  return None;
}

defineType<PyFrame>(frameType, {
  slots: {
    __repr__(self) {
      const { filename, name } = self.routine.code;
      return makeStr(
        `<frame at ${addressText(self)}, file ${reprText(makeStr(filename))}, line ${self.position.line}, code ${name}>`,
      );
    },
  },
  members(m) {
    m.method('clear()', "Drop the frame's variables.", [], clearFrame);
    m.property('f_back', (self) => self.back ?? None);
    m.property('f_locals', (self) => (self.hasVariables ? new FrameLocals(self) : self.locals()));
    m.property('f_globals', (self) => self.globals);
    m.property('f_builtins', (self) => self.routine.linkage.builtins);
    m.property('f_code', (self) => self.routine.code);
    m.property('f_lasti', (self) => self.currentSite * 2);
    m.property(
      'f_lineno',
      (self) => self.position.line,
      (_, value) => {
        if (value !== undefined && traceHooks().isBusy) throw valueError("can't jump to another line in Voom");
        throw value === undefined
          ? attributeError('cannot delete attribute')
          : valueError('f_lineno can only be set by a trace function');
      },
    );
    m.property(
      'f_trace',
      (self) => traceOf(self).hook,
      (self, hook) => {
        traceOf(self).hook = hook ?? None;
      },
    );
    for (const [name, field] of Object.entries({
      f_trace_lines: 'wantsLines',
      f_trace_opcodes: 'wantsOpcodes',
    } as const)) {
      m.property(
        name,
        (self) => traceOf(self)[field],
        (self, value) => {
          if (typeof value !== 'boolean') throw typeError('attribute value type must be bool');
          traceOf(self)[field] = value;
        },
      );
    }
  },
});
