"""Runs patterns in Python's `re` or in PCRE2. usage: engine.py python|pcre

Each line of input is [pattern, flags, mode, words]. Each line of output says which words match, or is null if the engine
refuses the pattern.
"""

import ctypes
import json
import re
import sys
import warnings

PCRE_FLAGS = {"i": 0x8, "m": 0x400, "s": 0x20, "x": 0x80, "D": 0x10, "U": 0x40000}
UTF, ANCHORED, END_ANCHORED = 0x80000, 0x80000000, 0x20000000
# These only speed it up, and in 10.42 they change a few answers.
NO_AUTO_POSSESS, NO_START_SHORTCUTS = 0x4000, 0x8000 | 0x10000


def python(pattern, flags, mode, words):
    try:
        compiled = re.compile(pattern, sum(getattr(re, flag.upper()) for flag in set(flags)))
    except (re.error, OverflowError, ValueError):
        return None
    run = {"whole": compiled.fullmatch, "match": compiled.match, "search": compiled.search}[mode]
    return [run(word) is not None for word in words]


def pcre(pattern, flags, mode, words):
    library = ctypes.CDLL("libpcre2-8.so.0")
    library.pcre2_compile_8.restype = library.pcre2_match_data_create_8.restype = ctypes.c_void_p
    options = UTF | NO_START_SHORTCUTS | sum(PCRE_FLAGS[flag] for flag in set(flags))
    # Around an atomic group, `fa` must refuse each pattern whose answers that shortcut changes.
    if not re.search(r"\(\?>|[*+?}]\+", pattern):
        options |= NO_AUTO_POSSESS
    options |= {"whole": ANCHORED | END_ANCHORED, "match": ANCHORED, "search": 0}[mode]
    size, text = ctypes.c_size_t, pattern.encode()
    error, offset = ctypes.byref(ctypes.c_int()), ctypes.byref(size())
    code = library.pcre2_compile_8(text, size(len(text)), ctypes.c_uint32(options), error, offset, None)
    if not code:
        return None
    code, data = ctypes.c_void_p(code), ctypes.c_void_p(library.pcre2_match_data_create_8(1, None))
    encoded = [word.encode() for word in words]
    return [library.pcre2_match_8(code, word, size(len(word)), size(0), 0, data, None) >= 0 for word in encoded]


warnings.simplefilter("ignore")
for line in sys.stdin.buffer:
    print(json.dumps({"python": python, "pcre": pcre}[sys.argv[1]](*json.loads(line))))
