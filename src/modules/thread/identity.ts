/** The number of the only thread. */
export const THREAD_ID = 1;
