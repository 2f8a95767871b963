/** The signals, numbered as on Linux on every platform. A host knows them by name. */

/** Name and description, by number from 1. */
export const SIGNALS = (
  'HUP Hangup,INT Interrupt,QUIT Quit,ILL Illegal instruction,TRAP Trace/breakpoint trap,ABRT Aborted,BUS Bus error,' +
  'FPE Floating point exception,KILL Killed,USR1 User defined signal 1,SEGV Segmentation fault,' +
  'USR2 User defined signal 2,PIPE Broken pipe,ALRM Alarm clock,TERM Terminated,STKFLT Stack fault,CHLD Child exited,' +
  'CONT Continued,STOP Stopped (signal),TSTP Stopped,TTIN Stopped (tty input),TTOU Stopped (tty output),' +
  'URG Urgent I/O condition,XCPU CPU time limit exceeded,XFSZ File size limit exceeded,VTALRM Virtual timer expired,' +
  'PROF Profiling timer expired,WINCH Window changed,IO I/O possible,PWR Power failure,SYS Bad system call'
)
  .split(',')
  .map((entry) => ({ name: `SIG${entry.split(' ')[0]}`, description: entry.slice(entry.indexOf(' ') + 1) }));

export const NUMBERS: Record<string, number> = Object.fromEntries(SIGNALS.map(({ name }, i) => [name, i + 1]));

export const nameOf = (signal: number): string => SIGNALS[signal - 1].name;
