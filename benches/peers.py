"""Runs fa beside Mata, foma and OpenFst, as whole processes from text files, and checks that the answers agree.

usage: peers.py FA MATA_PYTHON INCLUSION_FOLDER [inclusion|large|scale|growth ...]
"""

import csv
import json
import random
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

FA, MATA_PYTHON, INCLUSION = sys.argv[1:4]
MATA = """
import sys, time
from libmata import alphabets, parser
from libmata.nfa import nfa
started = time.perf_counter()
left, right = parser.from_mata(sys.argv[1:], alphabets.OnTheFlyAlphabet())
print(nfa.is_included_with_cex(left, right)[0], time.perf_counter() - started)
"""


@dataclass
class Run:
    seconds: float
    mebibytes: float
    status: int
    output: str


def run(*command: str | Path, times: int = 3, patience: int = 120) -> Run:
    """The fastest of a few runs. Status 124 means that patience ran out."""
    runs = []
    for _ in range(times):
        with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile("w+") as usage:
            started = time.perf_counter()
            wrapped = ["/usr/bin/time", "-qf%M", "-o", usage.name, "timeout", str(patience), *command]
            status = subprocess.run(wrapped, stdout=output, stderr=subprocess.DEVNULL, check=False).returncode
            seconds = time.perf_counter() - started
            output.seek(0)
            runs.append(Run(seconds, int(usage.read()) / 1024, status, output.read()))
    return min(runs, key=lambda each: each.seconds)


def agree(ours: object, theirs: object, what: object) -> None:
    if ours != theirs:
        sys.exit(f"{what}: fa says {ours}, and the peer or the data says {theirs}")


def row(work: str, ours: Run, peer: str, theirs: Run) -> None:
    print(
        f"| {work} | {ours.seconds:.2f} s, {ours.mebibytes:.0f} MiB "
        f"| {peer}: {theirs.seconds:.2f} s, {theirs.mebibytes:.0f} MiB | {theirs.seconds / ours.seconds:.1f}× |"
    )


def subset(left: Path, right: Path, patience: int) -> tuple[Run, list[str] | None, Run | None]:
    """Our run, our witness, and Mata's run if it finishes. Its time leaves out Python's start."""
    ours = run(FA, "subset", left, right, "--format", "json")
    answer = json.loads(ours.output)
    agree(answer["verdict"] == "undecided", False, left)
    theirs = run(MATA_PYTHON, "-c", MATA, left, right, times=1, patience=patience)
    if theirs.status != 0:
        return ours, answer["witness"], None
    verdict, seconds = theirs.output.split()
    agree(answer["verdict"] == "holds", verdict == "True", left)
    return ours, answer["witness"], Run(float(seconds), theirs.mebibytes, 0, verdict)


def total(runs: list[Run]) -> Run:
    return Run(sum(each.seconds for each in runs), max(each.mebibytes for each in runs), 0, "")


def compare_with_mata(work: str, results: list[tuple[Run, Run | None]]) -> None:
    both = [(ours, theirs) for ours, theirs in results if theirs]
    row(f"{work}: the {len(both)} that Mata finishes", total([a for a, _ in both]), "Mata", total([b for _, b in both]))
    slowest = max(ours.seconds for ours, _ in results)
    over = sum(ours.seconds > 2 * theirs.seconds + 0.03 for ours, theirs in both)
    print(f"| the slowest of all {len(results)} | {slowest:.2f} s | {over} over twice Mata's time plus 30 ms | |")


def inclusion(_: Path) -> None:
    results = []
    with open(Path(INCLUSION) / "expected.tsv") as table:
        for pair in csv.DictReader(table, delimiter="\t"):
            left, right = (Path(INCLUSION) / f"{pair['pair']}.{side}.mata" for side in ("lhs", "rhs"))
            ours, witness, theirs = subset(left, right, patience=30)
            agree("-" if witness is None else str(len(witness)), pair["shortest_witness"], left)
            results.append((ours, theirs))
    compare_with_mata("inclusion pairs", results)


def write_dfa(path: Path, count: int, shape: str, shuffled: bool = False) -> Path:
    """A DFA over a and b whose states are all reachable, as AT&T text or as `.fa`."""
    dice = random.Random(count)
    if shape == "chain":
        rows = [(min(state + 1, count - 1), state) for state in range(count)]
        accepting = [count - 1]
    else:
        order = [0, *dice.sample(range(1, count), count - 1)]
        after = dict(zip(order, order[1:] + [0]))
        rows = [(after[state], dice.randrange(count)) for state in range(count)]
        rows = [(a, b) if dice.random() < 0.5 else (b, a) for a, b in rows]
        accepting = [state for state in range(count) if dice.random() < 0.5]
    name = [0, *dice.sample(range(1, count), count - 1)] if shuffled else list(range(count))
    lines = sorted((name[state], name[a], name[b]) for state, (a, b) in enumerate(rows))
    with open(path, "w") as file:
        if path.suffix == ".fa":
            file.write("dfa M {\n  start q0\n  accept " + ", ".join(f"q{name[state]}" for state in accepting) + "\n")
            file.writelines(f"  q{state}: a -> q{a}, b -> q{b}\n" for state, a, b in lines)
            file.write("}\n")
        else:
            file.writelines(f"{state}\t{a}\ta\ta\n{state}\t{b}\tb\tb\n" for state, a, b in lines)
            file.writelines(f"{name[state]}\n" for state in accepting)
    return path


def foma(*commands: str, times: int = 2) -> tuple[Run, int]:
    """The run, and the number of states that it ends with."""
    theirs = run("foma", *(part for command in commands for part in ("-e", command)), "-s", times=times)
    return theirs, int(re.findall(r"(\d+) states", theirs.output)[-1])


def minimize(work: str, path: Path) -> Run:
    ours = run(FA, "convert", path, "--to", "minimal")
    theirs, states = foma(f"read att {path.with_suffix('.att')}", "minimize net")
    agree(ours.output.count(":"), states, path)
    row(work, ours, "foma", theirs)
    return ours


def large(folder: Path) -> None:
    (folder / "index.fa").write_text("assert index(/(a|b)*a(a|b)^{19}/) == 1048576 over {a, b}\n")
    ours = run(FA, "check", folder / "index.fa")
    theirs, states = foma("regex [a|b]* a [a|b]^19;")
    agree((ours.status, 1 << 20), (0, states), "index")
    row("the index of `Σ*aΣ^{19}`", ours, "foma", theirs)

    first = write_dfa(folder / "first.att", 10**6, "random")
    minimize("minimize and print a random DFA of 10⁶ states, from `.att`", first)
    minimize("the same, from `.fa`", write_dfa(folder / "first.fa", 10**6, "random"))
    minimize("a chain of 10⁶ states, from `.att`", write_dfa(folder / "chain.att", 10**6, "chain"))

    second = write_dfa(folder / "second.att", 10**6, "random", shuffled=True)
    (folder / "symbols").write_text("<eps> 0\na 1\nb 2\n")
    compiles = [f"fstcompile --isymbols={folder}/symbols --osymbols={folder}/symbols {p} {p}.fst" for p in (first, second)]
    ours = run(FA, "equiv", first, second)
    theirs = run("sh", "-c", " && ".join([*compiles, f"fstequivalent {first}.fst {second}.fst"]), times=2)
    agree((ours.status, 0), (0, theirs.status), "equivalence")
    row("equivalence of two random DFAs of 10⁶ states", ours, "OpenFst", theirs)


def write_nfa(path: Path, count: int, density: float, dice: random.Random) -> Path:
    """Tabakov and Vardi's model: `density` moves for each state and symbol, and half of the states accepting."""
    moves = {(dice.randrange(count), symbol, dice.randrange(count)) for symbol in "ab" for _ in range(int(count * density))}
    accepting = " ".join(f"q{state}" for state in range(count) if state == 0 or dice.random() < 0.5)
    lines = [f"q{source} {symbol} q{target}" for source, symbol, target in sorted(moves)]
    path.write_text("\n".join(["@NFA-explicit", "%Alphabet-auto", "%Initial q0", f"%Final {accepting}", *lines, ""]))
    return path


def scale(folder: Path) -> None:
    dice = random.Random(1)
    results = []
    for count in (100, 200, 300, 400, 500):
        for density in (1.5, 2.0, 2.5, 3.0):
            left, right = (write_nfa(folder / f"{side}.mata", count, density, dice) for side in "lr")
            ours, _, theirs = subset(left, right, patience=5)
            results.append((ours, theirs))
    compare_with_mata("random NFAs of 100 to 500 states", results)
    for shape in ("random", "chain"):
        small, big = (run(FA, "convert", write_dfa(folder / "x.att", n, shape), "--to", "minimal") for n in (300_000, 3_000_000))
        agree((small.status, big.status), (0, 0), shape)
        growth_row(f"minimize a {shape} DFA: 3·10⁶ states against 3·10⁵", small, big)


def growth_row(work: str, small: Run, big: Run) -> None:
    ratios = f"{big.seconds / small.seconds:.0f}× the time, {big.mebibytes / small.mebibytes:.0f}× the memory"
    print(f"| {work} | {ratios}: {big.seconds:.2f} s | | |")


def growth(folder: Path) -> None:
    def holds(text: str) -> Run:
        (folder / "claim.fa").write_text(text)
        ours = run(FA, "check", folder / "claim.fa", times=5)
        agree(ours.status, 0, text[:60])
        return ours

    def keywords(count: int) -> str:
        dice = random.Random(count)
        words = ("".join(dice.choices("abcdefghijklmnopqrstuvwxyz", k=dice.randint(6, 12))) for _ in range(count))
        return f"alphabet {{[a-z]}}\nassert index(/Σ*({'|'.join(words)})/) > {count}\n"

    growth_row("the index of `Σ*` and one of 10,000 keywords, against 1,000", holds(keywords(1000)), holds(keywords(10_000)))
    small, big = (holds(f"assert /(a?)^{{{n}}} a^{{{n}}}/ == /a^{{{n}}} (a?)^{{{n}}}/\n") for n in (500, 5000))
    growth_row("`(a?)^n a^n == a^n (a?)^n`: n = 5,000 against 500", small, big)


print("| work | fa | peer | ratio |\n|---|---|---|--:|")
for part in (inclusion, large, scale, growth):
    if part.__name__ in sys.argv[4:] or not sys.argv[4:]:
        with tempfile.TemporaryDirectory() as scratch:
            part(Path(scratch))
