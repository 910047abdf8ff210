"""Measures the time from an edit to its diagnostic or its picture, through the protocol.

usage: latency.py FA
"""

import json
import random
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

Message = dict[str, Any]
URI = "untitled:bench"
EDITS = 200
# Seconds between edits, which are not counted.
PAUSE = 0.03
# Its DFA has 2⁴¹ states, so the server works on it for as long as it may.
HOPELESS = "assert index(/(0|1)*1(0|1)^{40}/) == 1\n"


class Server:
    """A running `fa lsp` with one open document."""

    def __init__(self, text: str) -> None:
        self.process = subprocess.Popen([sys.argv[1], "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.version = 0

        self.send("initialize", {"capabilities": {}}, id=0)
        self.send("initialized", {})
        document = {"uri": URI, "languageId": "fa", "version": 0, "text": text}
        self.send("textDocument/didOpen", {"textDocument": document})

    def send(self, method: str, params: Message, **more: int) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        assert self.process.stdin
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def wait_for(self, is_wanted: Callable[[Message], bool]) -> Message:
        stream = self.process.stdout
        assert stream
        while True:
            # The header is `Content-Length: N`. The two bytes more are the empty line after it.
            length = int(stream.readline().split()[1])
            message: Message = json.loads(stream.read(length + 2))
            if is_wanted(message):
                return message

    def replace(self, line: int, text: str) -> None:
        self.version += 1
        where = {"start": {"line": line, "character": 0}, "end": {"line": line, "character": 9999}}
        document = {"uri": URI, "version": self.version}
        changes = [{"range": where, "text": text}]
        self.send("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def edit(self, line: int, text: str, code: str) -> None:
        """Replaces a line, and waits for a diagnostic with this code."""
        self.replace(line, text)

        def has_it(message: Message) -> bool:
            params = message.get("params", {})
            if params.get("version") != self.version:
                return False
            return any(found.get("code") == code for found in params["diagnostics"])

        self.wait_for(has_it)

    def hover(self, line: int) -> None:
        position = {"line": line, "character": 4}
        self.send("textDocument/hover", {"textDocument": {"uri": URI}, "position": position}, id=1)
        self.wait_for(lambda message: message.get("id") == 1)

    def draw(self, places: Message) -> Message:
        """Gives the places of the new picture of M."""
        self.send("fa/diagram", {"textDocument": {"uri": URI}, "name": "M", "places": {"M": places}}, id=2)
        response = self.wait_for(lambda message: message.get("id") == 2)
        return dict(response["result"]["places"])

    def resident_mebibytes(self) -> float:
        with open(f"/proc/{self.process.pid}/status") as status:
            return next(int(line.split()[1]) for line in status if line.startswith("VmRSS")) / 1024


def multiples(name: str, modulus: int) -> str:
    """A DFA for the binary numerals of the multiples of `modulus`. A state is a remainder."""
    text = f"dfa {name} {{\n  start q0\n  accept q0\n"
    for state in range(modulus):
        text += f"  q{state}: 0 -> q{2 * state % modulus}, 1 -> q{(2 * state + 1) % modulus}\n"
    return text + "}\n"


def course() -> str:
    """1,000 lines with 55 claims. Line 5 is the row of q1 in M0."""
    claims = [
        "M{0} is minimal",
        "M{0} & /Σ*1/ <= /Σ*1/",
        "count(M{0}, 20) > 9",
        "M{0} . /0/ <= M{0}",
        "M{0} != /0*/",
    ]

    text = "alphabet {0, 1}\n"
    for number in range(11):
        text += multiples(f"M{number}", 71 + 2 * number)
    for number in range(11):
        text += "".join(f"assert {claim.format(number)}\n" for claim in claims)

    padding = 1000 - text.count("\n")
    return text + "#\n" * padding


def print_row(work: str, milliseconds: list[float]) -> None:
    times = sorted(milliseconds)
    median = times[len(times) // 2]
    slow = times[len(times) * 95 // 100]
    print(f"| {work} | {median:.1f} ms | {slow:.1f} ms |")


def measure(work: str, text: str, hovers: bool = False) -> None:
    """Times edits of M0.

    Every other edit leaves a move out. The rest send one astray, so that a claim is decided afresh
    and fails.
    """
    server = Server(text)
    dice = random.Random(1)
    times = []
    for count in range(EDITS):
        time.sleep(PAUSE)
        started = time.perf_counter()
        if count % 2:
            server.edit(5, "  q1: 0 -> q2", "missing-transition")
        else:
            row = f"  q0: 0 -> q{dice.randrange(1, 70)}, 1 -> q{dice.randrange(1, 70)}"
            server.edit(4, row, "claim-failed")
        if hovers:
            server.hover(1)
        times.append(1000 * (time.perf_counter() - started))

    server.process.kill()
    print_row(work, times)


def measure_pictures() -> None:
    """Types each row of a random DFA of 30 states again, key by key and with new targets."""
    dice = random.Random(1)

    def row(state: int) -> str:
        return f"  q{state}: a -> q{dice.randrange(30)}, b -> q{dice.randrange(30)}"

    rows = "".join(row(state) + "\n" for state in range(30))
    server = Server("dfa M {\n  start q0\n  accept q1\n" + rows + "}\n")
    places = server.draw({})

    times = []
    for state in range(30):
        text = row(state)
        for length in range(3, len(text) + 1):
            time.sleep(PAUSE)
            started = time.perf_counter()
            server.replace(3 + state, text[:length])
            places = server.draw(places)
            times.append(1000 * (time.perf_counter() - started))

    server.process.kill()
    print_row("a key to its picture, with 30 states", times)


def measure_memory() -> None:
    """Each edit names a new state, so that a server that forgets nothing keeps growing."""
    server = Server(course())
    sizes = []
    for count in range(1, 10_001):
        server.edit(5, f"  q1: 0 -> q{count % 71}, 1 -> new{count}", "missing-transition")
        if count in (1000, 10_000):
            sizes.append(server.resident_mebibytes())

    server.process.kill()
    early, late = sizes
    print(f"\nThe server holds {early:.0f} MiB after 1,000 edits, and {late:.0f} MiB after 10,000.")


def main() -> None:
    large = "alphabet {0, 1}\n" + multiples("M0", 10_001) + "assert M0 . /0/ <= M0\n"

    print("| edit to diagnostic | median | 95th percentile |\n|---|--:|--:|")
    measure("1,000 lines with 55 claims", course())
    measure("one DFA of 10,000 states", large)
    measure("1,000 lines, plus a hover, while a hopeless claim runs", course() + HOPELESS, hovers=True)
    measure_pictures()
    measure_memory()


if __name__ == "__main__":
    main()
