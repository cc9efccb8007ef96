#!/usr/bin/env python3
"""Measures what tables cost a user's build, in Cargo's default dev profile, and prints Markdown.

    benches/build_time.py [peers] [tables] [limits] [mistakes] [first]

Each figure is the best of three or five, apart from the slow ones at the limits. A rebuild compiles one
small program from nothing, with its dependencies already built.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OURS = f'interleaver = {{ path = "{ROOT}" }}'
PHF = 'phf = { version = "0.14", features = ["macros"] }'

RUNTIME = f'interleave-runtime = {{ path = "{ROOT}/interleave-runtime" }}'
TWENTY_OPERATORS = "(((i / 256 + 3 * (i % 256) + 7) % 256 * 256 + (i * 5 + 1) % 256 ^ 21845).rem_euclid(65536) * 3 % 65536 + i - i + i - i + 9) & 65535"

# Reads both arrays, so that neither can be left out, and prints them when given an argument.
MAIN = """
fn main() {
    let (forward, inverse) = std::hint::black_box((FORWARD, INVERSE));
    if std::env::args().len() > 1 { println!("{forward:?}\\n{inverse:?}"); }
}
"""

CONST_FN = """
#![allow(long_running_const_eval)]
const fn redei() -> [[Entry; Q]; 2] {
    let (q, mut log, mut power, mut i) = (Q as u64, [0; Q], 1, 1);
    while i < Q { power = power * ALPHA % q; log[power as usize] = i; i += 1; }
    let (mut tables, mut x) = ([[0; Q]; 2], 1);
    while x < q {
        let (mut g, mut h, mut k) = (x, 1, 1);
        while k < N { (g, h) = ((g * x + h * ALPHA) % q, (g + h * x) % q); k += 1; }
        let image = if g == 0 { 0 } else { (log[g as usize] + 2 * Q - 3 - log[h as usize]) % (Q - 1) + 1 };
        (tables[0][log[x as usize]], tables[1][image]) = (image as Entry, log[x as usize] as Entry);
        x += 1;
    }
    tables
}
static TABLES: [[Entry; Q]; 2] = redei();
static FORWARD: &[Entry] = &TABLES[0];
static INVERSE: &[Entry] = &TABLES[1];
"""


class Crate:
    def __init__(self, folder, dependency):
        self.folder = Path(folder)
        (self.folder / "src").mkdir(parents=True)
        package = '[package]\nname = "user"\nversion = "0.0.0"\nedition = "2024"\n'
        (self.folder / "Cargo.toml").write_text(f"{package}[dependencies]\n{dependency}\n")
        (self.folder / "src/main.rs").write_text("fn main() {}")
        subprocess.run(["cargo", "fetch", "--quiet"], cwd=self.folder, check=True)

    def build(self, fails: bool = False) -> tuple[float, float, float]:
        """Seconds, the peak megabytes of any one process, and seconds of CPU time."""
        start = time.perf_counter()
        command = ["cargo", "build", "--quiet", "--offline", "--target-dir", "target"]
        errors = subprocess.DEVNULL if fails else None
        _, status, usage = os.wait4(subprocess.Popen(command, cwd=self.folder, stderr=errors).pid, 0)
        if (status != 0) != fails:
            sys.exit("the build should have failed" if fails else "the build failed")
        return time.perf_counter() - start, usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime

    def first_build(self) -> float:
        """Seconds of CPU time for an empty program, with every dependency."""
        shutil.rmtree(self.folder / "target", ignore_errors=True)
        (self.folder / "src/main.rs").write_text("fn main() {}")
        return self.build()[2]

    def cost(self, source: str, fails: bool = False) -> tuple[float, float, float]:
        def once():
            shutil.rmtree(self.folder / "target/debug/incremental", ignore_errors=True)
            (self.folder / "src/main.rs").write_text(source)
            return self.build(fails)

        return min(once() for _ in range(3))

    def arrays(self):
        return subprocess.check_output([self.folder / "target/debug/user", "print"], text=True)


def row(label, cost):
    print(f"| {label} | {cost[0]:.2f} | {cost[1]:.0f} |", flush=True)


def peers(crate):
    print("\n| Rédei table | Seconds | Peak MB |\n|---|--:|--:|")
    for q, n, alpha in [(6143, 5, 5), (65537, 5, 3), (1048583, 5, 5)]:
        entry = "u16" if q <= 65536 else "u32"
        item = f"interleaver::interleaver! {{ const PI = redei, q = {q}, n = {n}, a = {alpha}; }}"
        slices = f"static FORWARD: &[{entry}] = PI.forward(); static INVERSE: &[{entry}] = PI.inverse();"
        row(f"q = {q}, the macro", crate.cost(item + slices + MAIN))
        expected = crate.arrays()
        named = zip(["FORWARD", "INVERSE"], expected.splitlines())
        sources = {"literals": "".join(f"static {name}: &[{entry}] = &{array};\n" for name, array in named)}
        if q < 100_000:
            constants = f"type Entry = {entry}; const Q: usize = {q}; const N: u64 = {n}; const ALPHA: u64 = {alpha};"
            sources["a `const fn`"] = CONST_FN + constants
        for label, source in sources.items():
            row(f"q = {q}, {label}", crate.cost(source + MAIN))
            if crate.arrays() != expected:
                sys.exit(f"{label} gave another table")


def program(call: str) -> str:
    return f"fn main() {{ std::hint::black_box(&interleaver::{call}); }}"


def tables(crate):
    base, *_ = crate.cost(program("interleaver!(redei, q = 11, n = 7)"))
    print(f"\n| Invocation | Seconds added to {base:.2f} | Peak MB |\n|---|--:|--:|")
    for invocation in [
        "redei, q = 6143, n = 5",
        "redei, q = 6143, n = 5, routed = true",
        "dickson, q = 1 << 20, n = 13",
        "linear, len = 1 << 20, step = 3",
        "lte, k = all",
        "high_spread, len = 1024, self_inverse = true",
        "high_spread, len = 6144, self_inverse = true",
        "high_spread, len = 65536, self_inverse = true",
        "s_random, len = 6144",
        "turbo, len = 1024, self_inverse = true",
        "high_spread, len = 6144, parallel = 8",
        "redei, len = 1000, self_inverse = true, irregular = true",
        f"map, len = 65536, from = |i| {TWENTY_OPERATORS}",
        "extended_skolem, n = 50000, k = 1",
        "skolem, n = 50000, seed = 0",
    ]:
        macro = "interleaver_set" if "= all" in invocation else "interleaver"
        seconds, megabytes, _ = crate.cost(program(f"{macro}!({invocation})"))
        row(f"`{invocation}`", (max(seconds - base, 0), megabytes))


def limits(crate: Crate) -> None:
    print("\n| At the limit | Seconds | Peak MB |\n|---|--:|--:|")
    # Their sum is x, and each must still be evaluated.
    terms = ", ".join(f"(1, {exponent})" for exponent in [1, *range(2, 129), *range(2, 129)])
    for invocation in [
        "linear, len = 1 << 24, step = 3",
        "dickson, q = 1 << 24, n = 11",
        f"polynomial, q = 1 << 20, terms = [{terms}]",
        "random, len = 1 << 17, routed = true",
        "extended_skolem, n = 1 << 20, k = 1",
        "s_random, len = 1 << 18",
        "cycles, lengths = [(4, 1 << 16)], min_spread = 400",
        "high_spread, len = 1 << 18",
        "turbo, len = 1 << 14",
    ]:
        (crate.folder / "src/main.rs").write_text(program(f"interleaver!({invocation})"))
        row(f"`{invocation[:60]}`", crate.build())


def mistakes(crate: Crate) -> None:
    print("\n| Mistake | Seconds to the error |\n|---|--:|")
    for call in [
        "interleaver!(dickson, q = 1 << 23, n = 13, routed = true)",
        "interleaver!(cycles, lengths = [(3, 5000000)], self_inverse = true)",
        "interleaver!(compose, parts = [dickson(q = 1 << 23, n = 13), block(rows = 2, cols = 0)])",
        "interleaver_set!(turbo, len = [1024, 512, 0])",
        "interleaver!(polynomial, len = 1_000_000, terms = [(1, 2), (1, 1)])",
        "interleaver!(mobius, len = 2_000_000, a = 0, b = 0)",
    ]:
        print(f"| `{call}` | {crate.cost(program(call), fails=True)[0]:.2f} |", flush=True)


def first_builds(ours: Crate, runtime: Crate, phf: Crate) -> None:
    print("\n| First build | CPU seconds |\n|---|--:|")
    crates = {"`interleaver`": ours, "`interleave-runtime` alone": runtime, "`phf` with its macros": phf}
    # In turn, so that a slow minute of the machine falls on all of them.
    rounds = [[crate.first_build() for crate in crates.values()] for _ in range(5)]
    for label, seconds in zip(crates, zip(*rounds)):
        print(f"| {label} | {min(seconds):.1f} |", flush=True)
    command = ["cargo", "run", "--quiet", "--example", "burst", "--target-dir", ours.folder / "burst"]
    _, status, usage = os.wait4(subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL).pid, 0)
    if status != 0:
        sys.exit("the example failed")
    print(f"| `cargo run --example burst`, once | {usage.ru_utime + usage.ru_stime:.1f} |")


def main():
    wanted = sys.argv[1:] or ["peers", "tables", "limits", "mistakes", "first"]
    with tempfile.TemporaryDirectory() as folder:
        crate = Crate(f"{folder}/ours", OURS)
        crate.build()
        if "peers" in wanted:
            peers(crate)
        if "tables" in wanted:
            tables(crate)
        if "limits" in wanted:
            limits(crate)
        if "mistakes" in wanted:
            mistakes(crate)
        if "first" in wanted:
            # Cargo builds a path dependency incrementally, but not one that a user downloads.
            os.environ["CARGO_INCREMENTAL"] = "0"
            first_builds(crate, Crate(f"{folder}/runtime", RUNTIME), Crate(f"{folder}/phf", PHF))


main()
