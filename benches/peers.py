"""Runs fa beside Mata, foma and OpenFst, and checks that the answers agree.

Each is measured as a whole process that reads text files.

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

# A script that prints Mata's verdict on an inclusion, and its own time without Python's start.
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
    """What one process took, and what it gave."""

    seconds: float
    mebibytes: float
    status: int
    output: str


@dataclass
class Inclusion:
    """One question of inclusion, put to both tools."""

    ours: Run
    witness: list[str] | None
    # None if Mata does not finish.
    theirs: Run | None


def run(*command: str | Path, times: int = 3, patience: int = 120) -> Run:
    """The fastest of a few runs. Status 124 means that patience ran out."""
    runs = [run_once(command, patience) for _ in range(times)]
    return min(runs, key=lambda each: each.seconds)


def run_once(command: tuple[str | Path, ...], patience: int) -> Run:
    with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile("w+") as usage:
        # GNU time writes the peak of resident memory, in KiB, to `usage`.
        wrapped = ["/usr/bin/time", "-qf%M", "-o", usage.name, "timeout", str(patience), *command]

        started = time.perf_counter()
        process = subprocess.run(wrapped, stdout=output, stderr=subprocess.DEVNULL, check=False)
        seconds = time.perf_counter() - started

        output.seek(0)
        return Run(seconds, int(usage.read()) / 1024, process.returncode, output.read())


def agree(ours: object, theirs: object, what: object) -> None:
    if ours != theirs:
        sys.exit(f"{what}: fa says {ours}, and the peer or the data says {theirs}")


def cost(done: Run) -> str:
    return f"{done.seconds:.2f} s, {done.mebibytes:.0f} MiB"


def row(work: str, ours: Run, peer: str, theirs: Run) -> None:
    ratio = theirs.seconds / ours.seconds
    print(f"| {work} | {cost(ours)} | {peer}: {cost(theirs)} | {ratio:.1f}× |")


def subset(left: Path, right: Path, patience: int) -> Inclusion:
    ours = run(FA, "subset", left, right, "--format", "json")
    answer = json.loads(ours.output)
    agree(answer["verdict"] == "undecided", False, left)

    theirs = run(MATA_PYTHON, "-c", MATA, left, right, times=1, patience=patience)
    if theirs.status != 0:
        return Inclusion(ours, answer["witness"], None)

    verdict, seconds = theirs.output.split()
    agree(answer["verdict"] == "holds", verdict == "True", left)
    return Inclusion(ours, answer["witness"], Run(float(seconds), theirs.mebibytes, 0, verdict))


def total(runs: list[Run]) -> Run:
    """The runs as if they were one after another in one process."""
    return Run(sum(each.seconds for each in runs), max(each.mebibytes for each in runs), 0, "")


def compare_with_mata(work: str, results: list[Inclusion]) -> None:
    both = [(result.ours, result.theirs) for result in results if result.theirs]
    our_total = total([ours for ours, _ in both])
    their_total = total([theirs for _, theirs in both])
    row(f"{work}: the {len(both)} that Mata finishes", our_total, "Mata", their_total)

    slowest = max(result.ours.seconds for result in results)
    over = sum(ours.seconds > 2 * theirs.seconds + 0.03 for ours, theirs in both)
    losses = f"{over} over twice Mata's time plus 30 ms"
    print(f"| the slowest of all {len(results)} | {slowest:.2f} s | {losses} | |")


def inclusion(_: Path) -> None:
    """The pairs in INCLUSION_FOLDER, whose table gives the length of each shortest witness."""
    folder = Path(INCLUSION)
    results = []
    with open(folder / "expected.tsv") as table:
        for pair in csv.DictReader(table, delimiter="\t"):
            left = folder / f"{pair['pair']}.lhs.mata"
            right = folder / f"{pair['pair']}.rhs.mata"
            result = subset(left, right, patience=30)

            length = "-" if result.witness is None else str(len(result.witness))
            agree(length, pair["shortest_witness"], left)
            results.append(result)
    compare_with_mata("inclusion pairs", results)


def shuffled_states(count: int, dice: random.Random) -> list[int]:
    """The start state, 0, stays first."""
    return [0, *dice.sample(range(1, count), count - 1)]


def write_dfa(path: Path, count: int, shape: str, shuffled: bool = False) -> Path:
    """A DFA over a and b whose states are all reachable, as AT&T text or as `.fa`."""
    # Seeded by the size, so that two calls give the same automaton.
    dice = random.Random(count)

    # A row holds a state's targets on a and on b.
    if shape == "chain":
        rows = [(min(state + 1, count - 1), state) for state in range(count)]
        accepting = [count - 1]
    else:
        # One move of each state follows a cycle through them all. Chance picks its symbol.
        order = shuffled_states(count, dice)
        after = dict(zip(order, order[1:] + [0]))
        rows = [(after[state], dice.randrange(count)) for state in range(count)]
        rows = [(a, b) if dice.random() < 0.5 else (b, a) for a, b in rows]
        accepting = [state for state in range(count) if dice.random() < 0.5]

    name = shuffled_states(count, dice) if shuffled else list(range(count))
    lines = sorted((name[state], name[a], name[b]) for state, (a, b) in enumerate(rows))

    with open(path, "w") as file:
        if path.suffix == ".fa":
            names = ", ".join(f"q{name[state]}" for state in accepting)
            file.write(f"dfa M {{\n  start q0\n  accept {names}\n")
            file.writelines(f"  q{state}: a -> q{a}, b -> q{b}\n" for state, a, b in lines)
            file.write("}\n")
        else:
            file.writelines(f"{state}\t{a}\ta\ta\n{state}\t{b}\tb\tb\n" for state, a, b in lines)
            file.writelines(f"{name[state]}\n" for state in accepting)
    return path


def foma(*commands: str, times: int = 2) -> tuple[Run, int]:
    """The run, and the number of states that it ends with."""
    flags = []
    for command in commands:
        flags += ["-e", command]
    theirs = run("foma", *flags, "-s", times=times)

    sizes = re.findall(r"(\d+) states", theirs.output)
    return theirs, int(sizes[-1])


def minimize(work: str, path: Path) -> Run:
    ours = run(FA, "convert", path, "--to", "minimal")
    theirs, states = foma(f"read att {path.with_suffix('.att')}", "minimize net")

    # In our output, each state has one row, and each row one colon.
    agree(ours.output.count(":"), states, path)
    row(work, ours, "foma", theirs)
    return ours


def large(folder: Path) -> None:
    """Automata of a million states."""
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
    symbols = f"--isymbols={folder}/symbols --osymbols={folder}/symbols"
    script = [f"fstcompile {symbols} {path} {path}.fst" for path in (first, second)]
    script.append(f"fstequivalent {first}.fst {second}.fst")

    ours = run(FA, "equiv", first, second)
    theirs = run("sh", "-c", " && ".join(script), times=2)
    agree((ours.status, 0), (0, theirs.status), "equivalence")
    row("equivalence of two random DFAs of 10⁶ states", ours, "OpenFst", theirs)


def write_nfa(path: Path, count: int, density: float, dice: random.Random) -> Path:
    """Tabakov and Vardi's model: `density` moves for each state and symbol. Half the states accept."""
    moves = set()
    for symbol in "ab":
        for _ in range(int(count * density)):
            moves.add((dice.randrange(count), symbol, dice.randrange(count)))
    accepting = " ".join(f"q{state}" for state in range(count) if state == 0 or dice.random() < 0.5)

    lines = ["@NFA-explicit", "%Alphabet-auto", "%Initial q0", f"%Final {accepting}"]
    lines += [f"q{source} {symbol} q{target}" for source, symbol, target in sorted(moves)]
    path.write_text("\n".join(lines) + "\n")
    return path


def scale(folder: Path) -> None:
    """Inclusion of ever larger random NFAs, and minimization of ten times as many states."""
    dice = random.Random(1)
    results = []
    for count in (100, 200, 300, 400, 500):
        for density in (1.5, 2.0, 2.5, 3.0):
            left = write_nfa(folder / "l.mata", count, density, dice)
            right = write_nfa(folder / "r.mata", count, density, dice)
            results.append(subset(left, right, patience=5))
    compare_with_mata("random NFAs of 100 to 500 states", results)

    def minimized(count: int, shape: str) -> Run:
        return run(FA, "convert", write_dfa(folder / "x.att", count, shape), "--to", "minimal")

    for shape in ("random", "chain"):
        small = minimized(300_000, shape)
        big = minimized(3_000_000, shape)
        agree((small.status, big.status), (0, 0), shape)
        growth_row(f"minimize a {shape} DFA: 3·10⁶ states against 3·10⁵", small, big)


def growth_row(work: str, small: Run, big: Run) -> None:
    slower = big.seconds / small.seconds
    larger = big.mebibytes / small.mebibytes
    print(f"| {work} | {slower:.0f}× the time, {larger:.0f}× the memory: {big.seconds:.2f} s | | |")


def growth(folder: Path) -> None:
    """What a regex ten times as long costs."""

    def holds(text: str) -> Run:
        (folder / "claim.fa").write_text(text)
        ours = run(FA, "check", folder / "claim.fa", times=5)
        agree(ours.status, 0, text[:60])
        return ours

    def keywords(count: int) -> str:
        dice = random.Random(count)
        words = ("".join(dice.choices("abcdefghijklmnopqrstuvwxyz", k=dice.randint(6, 12))) for _ in range(count))
        return f"alphabet {{[a-z]}}\nassert index(/Σ*({'|'.join(words)})/) > {count}\n"

    def optionals(count: int) -> str:
        power = f"^{{{count}}}"
        return f"assert /(a?){power} a{power}/ == /a{power} (a?){power}/\n"

    small = holds(keywords(1000))
    big = holds(keywords(10_000))
    growth_row("the index of `Σ*` and one of 10,000 keywords, against 1,000", small, big)

    small = holds(optionals(500))
    big = holds(optionals(5000))
    growth_row("`(a?)^n a^n == a^n (a?)^n`: n = 5,000 against 500", small, big)


def main() -> None:
    chosen = sys.argv[4:]
    print("| work | fa | peer | ratio |\n|---|---|---|--:|")
    for part in (inclusion, large, scale, growth):
        if not chosen or part.__name__ in chosen:
            with tempfile.TemporaryDirectory() as scratch:
                part(Path(scratch))


if __name__ == "__main__":
    main()
