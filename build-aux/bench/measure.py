"""Make the benchmark's inputs, check outputs, and time commands."""
# SPDX-License-Identifier: GPL-3.0-or-later

import json
import os
import re
import shlex
import shutil
import statistics
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from rows import MEMORY_RUNS, RECIPES, Row


@dataclass(frozen=True)
class Result:
    row: Row
    ratio: float
    cpu_ratio: float
    baseline_seconds: float
    rate: float  # Seconds for a megabyte of input, beyond the baseline's time.
    peers: dict[str, float]


def shell(command: str) -> str:
    return subprocess.run(command, shell=True, check=True, stdout=subprocess.PIPE, text=True).stdout


def settle(name: str) -> None:
    """Turn the file made-NAME into NAME.

    How fast a file is read from the page cache depends on the size of the writes
    that made it, so make all alike.  Sync, or writing it back would disturb the timing.
    """
    shell(f"dd if=made-{name} of={name} bs=1M conv=fsync status=none && rm made-{name}")


class Inputs(dict[str, str]):
    """Maps the name of an input to its file, which is made on first use."""

    def __missing__(self, name: str) -> str:
        shell(f"({RECIPES[name].format_map(self)}) >made-{name}")
        settle(name)
        self[name] = name
        return name

    def expand(self, template: str, row: Row) -> str:
        command = template.replace("{input}", f"{{{row.input}}}").replace("{output}", f"{{{row.output}}}")
        return re.sub(r"\$(B|GNU)\b", lambda m: shlex.quote(os.environ[m[1]]), command.format_map(self))


def is_installed(command: str) -> bool:
    return shutil.which(shlex.split(command)[0]) is not None


class Time(NamedTuple):
    elapsed: float
    cpu: float


def with_suffix(command: str, row: Row) -> str:
    """A command that makes the scratch file itself needs no redirection into it."""
    command += "" if "scratch" in command and "scratch" in row.suffix else row.suffix
    return f"{command.replace('scratch', 'scratch2')} & {command}; wait" if row.twice else command


@contextmanager
def busy_cpu() -> Iterator[None]:
    with subprocess.Popen(["sh", "-c", "while :; do :; done"]) as loop:
        try:
            yield
        finally:
            loop.kill()


def time_commands(commands: list[str], row: Row, runs: int, warmup: int, best: bool) -> list[Time]:
    """Return the median time of each command, or its best."""
    needs_shell = any(re.search("[|>&]", command) for command in commands)
    subprocess.run(
        ["hyperfine", "--style=none", f"--runs={runs}", f"--warmup={warmup}"]
        + (["--shell=sh", "--prepare=rm -rf scratch scratch2"] if needs_shell else ["--shell=none"])
        + (["--ignore-failure"] if row.real_mail else [])
        + ["--export-json=times.json", *commands],
        check=True,
        stderr=subprocess.DEVNULL,
    )
    results = json.loads(Path("times.json").read_text())["results"]
    return [Time(result["min" if best else "median"], result["user"] + result["system"]) for result in results]


def measure(row: Row, inputs: Inputs, rounds: int, with_peers: bool, best: bool) -> Result | None:
    """Return None, saying why, if the row cannot run here."""
    if not is_installed(os.path.expandvars(row.baseline)) or (row.kernel and row.kernel not in shell('"$B" --kernels').split()):
        print(f"skipped {row.title}: needs {row.kernel or row.baseline_name}", file=sys.stderr)
        return None
    if row.real_mail and not os.environ["REAL_MAIL"]:
        print(f"skipped {row.title}: needs --mailbox", file=sys.stderr)
        return None

    baseline, command = (inputs.expand(text, row) for text in (row.baseline, row.command))
    os.environ["BASENC_KERNEL"] = row.kernel or os.environ["BENCH_KERNEL"]
    expected = inputs[row.output]
    os.environ["OMP_THREAD_LIMIT"] = str(row.threads)
    # Into a pipe there is never a second thread.
    checked = f"({command} 2>/dev/null || [ $? = 1 ])" if row.real_mail else command
    shell(f"rm -rf scratch && {checked} >result && cmp result {expected} >&2 && rm result")
    if not row.kernel:
        # No targets have been set for the other kernels.
        targets = {"avx512": row.target, "avx2": row.avx2_target or row.target}
        row = replace(row, target=targets.get(os.environ["BASENC_KERNEL"], 0.0))
    pair = [with_suffix(baseline, row), with_suffix(command, row)]
    # The two take turns, so that a busy spell slows both alike.
    with busy_cpu() if row.busy else nullcontext():
        times = [time_commands(pair, row, row.runs, int(row.runs > 1), best) for _ in range(rounds)]
    if best:
        times = [[Time(min(t.elapsed for t in column), min(t.cpu for t in column)) for column in zip(*times)]]
    base = statistics.median(theirs.elapsed for theirs, _ in times)
    peers = {name: inputs.expand(text, row) for name, text in row.peers.items() if with_peers}
    megabytes = Path(inputs[row.input]).stat().st_size / 1e6 if row.rate_target else 1
    peer_runs = max(row.runs // 3, 3 if best else 1)
    return Result(
        row,
        statistics.median(ours.elapsed / theirs.elapsed for theirs, ours in times),
        statistics.median(ours.cpu / theirs.cpu for theirs, ours in times) if row.cpu_target else 0.0,
        base,
        statistics.median(ours.elapsed - theirs.elapsed for theirs, ours in times) / megabytes,
        {
            name: time_commands([with_suffix(peer, row)], row, peer_runs, 0, best)[0].elapsed / base
            for name, peer in peers.items()
            if is_installed(peer)
        },
    )


def peak_memory(inputs: Inputs) -> dict[str, list[int]]:
    """Return the resident KiB of each of MEMORY_RUNS, at 1 and 10 times its input."""
    return {
        options: [
            int(
                shell(
                    f"(printf '{prefix}'; for i in $(seq {copies}); do {source.format_map(inputs)}; done)"
                    f' | env time -f %M "$B" {options} 2>&1 >/dev/null'
                )
            )
            for copies in (1, 10)
        ]
        for options, (source, prefix) in MEMORY_RUNS.items()
    }
