"""Times idioms of one file: time_idioms.py FILE SIZE.

Each line of input is a request in JSON, and is answered by a line of output.
"""
import gc
import importlib
import json
import os
import random
import sys
import time
import zlib

from idiom_data import data_sets

# A batch is long enough to include its share of garbage collection.
BATCH_SECONDS = 0.005
LONGEST_SECONDS = 0.6


def time_batch(run):
    """The seconds for one call, and for the batch.

    CPU time leaves out other processes, and elapsed time leaves out the engine's other threads. The lesser counts.
    """
    cpu_start, start = time.process_time(), time.perf_counter()
    calls = seconds = 0
    while seconds < BATCH_SECONDS:
        run()
        calls += 1
        seconds = min(time.process_time() - cpu_start, time.perf_counter() - start)
    return seconds / calls, seconds


def best_seconds(run, patience, rival):
    """The least time of a call. It stops when `patience` batches in a row bring no gain of a tenth.

    While it is slower than `rival`, it is three times as patient, because it may still be warming up.
    """
    best = float('inf')
    idle = spent = 0
    while idle < (patience * 3 if best > rival else patience) and spent < LONGEST_SECONDS:
        seconds, batch = time_batch(run)
        idle = 0 if seconds < best * 0.9 else idle + 1
        best = min(best, seconds)
        spent += batch
    return best


def reset_peak_megabytes():
    """The peak memory since the last call, or None where the system isn't Linux."""
    try:
        with open('/proc/self/status') as status:
            peak = next(int(line.split()[1]) for line in status if line.startswith('VmHWM'))
        with open('/proc/self/clear_refs', 'w') as control:
            control.write('5')
    except OSError:
        return None
    return peak / 1024


def megabytes_of(run):
    """How far one call raises the process's memory."""
    gc.collect()
    reset_peak_megabytes()
    before = reset_peak_megabytes()
    run()
    return before and reset_peak_megabytes() - before


def measure(idiom, data, request):
    code = idiom.__code__
    arguments = [data[name] for name in code.co_varnames[:code.co_argcount]]
    uses_random = 'random' in idiom.__globals__
    # Every result is kept until the next one, so no compiler can drop the work.
    result = None

    def run():
        nonlocal result
        if uses_random:
            random.seed(1)
        result = idiom(*arguments)

    megabytes = megabytes_of(run) if request.get('withMemory') else None
    seconds = best_seconds(run, request['patience'], request.get('rival', float('inf')))
    return {'seconds': seconds, 'megabytes': megabytes, 'digest': zlib.crc32(repr(result).encode())}


def main(file, size):
    sys.path.append(os.path.dirname(file))
    group = importlib.import_module(os.path.basename(file).removesuffix('.py'))
    data = data_sets(int(size))
    for request in map(json.loads, sys.stdin):
        print(json.dumps(measure(getattr(group, request['name']), data, request)), flush=True)


main(*sys.argv[1:])
