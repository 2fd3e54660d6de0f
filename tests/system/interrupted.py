"""Hold a run of -o or --unpack in the middle of a file, so that it can be sent a signal."""
# SPDX-License-Identifier: GPL-3.0-or-later

import base64
import subprocess
import tempfile
from pathlib import Path

# More than a pipe holds, so the program has read much of it when the write ends.
DATA = bytes(range(256)) * 8192
SMALL = b"-----BEGIN A-----\nYQ==\n-----END A-----\n"
START = b"-----BEGIN B-----\n" + base64.encodebytes(DATA)
END = b"-----END B-----\n"

# The second cannot make files without names.
PROGRAMS = ["basenc", "flaky"]

# The options, the first of the input, and the files before and after the rest.
JOBS = [
    (["-d", "-ofile"], START, {}, {"file": DATA}),
    (["--unpack=."], START, {}, {"payload-1": DATA}),
    (["--unpack=."], SMALL + START, {"payload-1": b"a"}, {"payload-1": b"a", "payload-2": DATA}),
]


class Run:
    def __init__(self, command, job, prepare=None):
        options, text, self.before, self.after = job
        print(*command, *options, flush=True)
        self.directory = tempfile.TemporaryDirectory(dir=".")
        self.process = subprocess.Popen(
            [*command, "--envelope=pem", *options],
            cwd=self.directory.name,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            preexec_fn=prepare,
        )
        self.process.stdin.write(text)
        self.process.stdin.flush()

    def check(self, status, files):
        assert self.process.wait(timeout=60) == status, self.process.returncode
        found = {path.name: path.read_bytes() for path in Path(self.directory.name).iterdir()}
        assert found == files, list(found)
        self.directory.cleanup()

    def check_ends(self, status):
        """The run ends with no more input, and leaves only the files that were complete."""
        self.check(status, self.before)
        self.process.stdin.close()

    def check_finishes(self):
        self.process.communicate(END, timeout=60)
        self.check(0, self.after)
