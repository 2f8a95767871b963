/** The modules that stand in for Python 2's. Each is Python 3 source, built on the library's module of today. */
/// <reference path="./sources.d.ts" />

import array from './array.py';
import binary from './binary.py';
import ConfigParser from './ConfigParser.py';
import codecs from './codecs.py';
import collections from './collections.py';
import doctest from './doctest.py';
import exceptions from './exceptions.py';
import fractions from './fractions.py';
import inspect from './inspect.py';
import io from './io.py';
import itertools from './itertools.py';
import json from './json.py';
import math from './math.py';
import operator from './operator.py';
import os from './os.py';
import pickle from './pickle.py';
import random from './random.py';
import re from './re.py';
import StringIO from './StringIO.py';
import sets from './sets.py';
import string from './string.py';
import time from './time.py';
import timeit from './timeit.py';
import traceback from './traceback.py';
import types from './types.py';
import UserDict from './UserDict.py';
import UserList from './UserList.py';
import UserString from './UserString.py';
import unittest from './unittest.py';
import urllib from './urllib.py';

const BINARY = ['base64', 'binascii', 'hashlib', 'md5', 'sha', 'struct', 'zlib'];

export const STAND_INS: ReadonlyMap<string, string> = new Map([
  ...Object.entries({
    math,
    string,
    re,
    random,
    time,
    os,
    json,
    collections,
    itertools,
    operator,
    StringIO,
    types,
    exceptions,
    UserDict,
    UserList,
    UserString,
    sets,
    ConfigParser,
    pickle,
    cPickle: pickle,
    array,
    urllib,
    io,
    codecs,
    traceback,
    doctest,
    unittest,
    timeit,
    fractions,
    inspect,
  }),
  ...BINARY.map((name): [string, string] => [name, binary]),
]);

export const RENAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    cStringIO: 'StringIO',
    copy_reg: 'copyreg',
    HTMLParser: 'html.parser',
    htmlentitydefs: 'html.entities',
    Queue: 'queue',
    repr: 'reprlib',
    thread: '_thread',
    urlparse: 'urllib.parse',
  }),
);
