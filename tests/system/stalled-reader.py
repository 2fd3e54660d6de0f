"""A signal ends --unpack even if nobody reads its lines."""
# SPDX-License-Identifier: GPL-3.0-or-later

import os
import pty
import re
import signal
import subprocess
import tempfile
import time
from pathlib import Path


def mailbox(subject_size):
    return b"".join(
        b"From a\nSubject: %b\nContent-Type: a/b; name=%d\n\ndata\n\n" % (b"s" * subject_size, number)
        for number in range(3000000 // (subject_size + 1000))
    )


def saved(directory):
    return {name for name in os.listdir(directory) if not name.startswith(".")}


def stall(channel, subject_size, prepare=None):
    """Start the program, and return once it has stopped saving files."""
    Path("box").write_bytes(mailbox(subject_size))
    directory = tempfile.mkdtemp(dir=".")
    reader, writer = channel()
    command = ["basenc", f"--unpack={directory}", "--fields=subject,name", "box"]
    process = subprocess.Popen(command, stdout=writer, preexec_fn=prepare)
    os.close(writer)
    before = None
    while not before or before != saved(directory):
        before = saved(directory)
        time.sleep(0.3)
        assert process.poll() is None
    return process, reader, directory


def without_alarms():
    signal.signal(signal.SIGALRM, signal.SIG_IGN)
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGALRM])


def check_ends(channel, subject_size, number, prepare=None):
    process, reader, directory = stall(channel, subject_size, prepare)
    process.send_signal(number)
    try:
        assert process.wait(timeout=30) == -number
    finally:
        process.kill()
    os.close(reader)
    assert set(os.listdir(directory)) == saved(directory)


def has_taken_signals(process):
    """Is no signal pending?  Only Linux tells."""
    status = Path(f"/proc/{process.pid}/status")
    return not status.exists() or re.search(r"ShdPnd:\s0+\n", status.read_text())


def check_lines(subject_size, resumes, number=signal.SIGTERM):
    """Each file has its line, if that fits in the pipe or the reader RESUMES at once."""
    process, reader, directory = stall(os.pipe, subject_size)
    for _ in range(2):
        process.send_signal(number)
        while process.poll() is None and not has_taken_signals(process):
            time.sleep(0.001)
    if not resumes:
        process.wait()
    with open(reader) as lines:
        assert {line.split()[1] for line in lines} == saved(directory)
    assert process.wait() == -number


check_ends(os.pipe, 50000, signal.SIGTERM)
check_ends(os.pipe, 50000, signal.SIGINT, without_alarms)
check_ends(os.pipe, 50000, signal.SIGALRM)
check_ends(pty.openpty, 900, signal.SIGTERM)
check_lines(50000, resumes=True)
check_lines(50000, resumes=True, number=signal.SIGALRM)
check_lines(100, resumes=False)
