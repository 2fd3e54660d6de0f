"""A signal ends process 1 too.  The arguments are a command that makes one."""
# SPDX-License-Identifier: GPL-3.0-or-later

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from interrupted import JOBS, PROGRAMS, Run

# /proc still shows the number that the process has outside.
PID = Path("pid").resolve()
AS_PROCESS_1 = [*sys.argv[1:], "sh", "-c", 'read -r pid _ </proc/self/stat && echo $pid >"$0" && exec "$@"', PID]


def send(number):
    os.kill(int(PID.read_text()), number)


def check_without_files():
    process = subprocess.Popen([*AS_PROCESS_1, "basenc", "--base64"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    os.write(process.stdin.fileno(), b"abc" * 100)
    assert process.stdout.read(4) == b"YWJj"
    send(signal.SIGINT)
    assert process.wait(timeout=60) == 128 + signal.SIGINT


def check_closed_pipe(*arguments):
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*AS_PROCESS_1, "basenc", *arguments], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (128 + signal.SIGPIPE, b""), result


def check_stalled_reader():
    """The second line does not fit in the pipe, so the signal waits for an alarm."""
    mail = b"From a\nSubject: %b\nContent-Type: a/b; name=%d\n\ndata\n\n"
    command = [*AS_PROCESS_1, "basenc", "--envelope=mime", "--unpack=stalled", "--fields=subject"]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    process.stdin.write(mail % (b"s" * 50000, 1) + mail % (b"s" * 50000, 2) + mail % (b"s", 3))
    process.stdin.flush()
    while not Path("stalled/2").exists():
        assert process.poll() is None
        time.sleep(0.05)
    send(signal.SIGTERM)
    assert process.wait(timeout=60) == 128 + signal.SIGTERM


for program in PROGRAMS:
    for job in JOBS:
        for number in signal.SIGTERM, signal.SIGINT, signal.SIGHUP:
            run = Run([*AS_PROCESS_1, program], job)
            send(number)
            run.check_ends(128 + number)
check_without_files()
check_closed_pipe("--base64", "chain.pem")
check_closed_pipe("--unpack=closed", "chain.pem")
check_stalled_reader()
