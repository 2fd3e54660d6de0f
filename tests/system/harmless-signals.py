"""-o and --unpack finish whole after a signal that should not end them."""
# SPDX-License-Identifier: GPL-3.0-or-later

import os
import signal

from interrupted import JOBS, PROGRAMS, Run

HARMLESS = [signal.SIGCHLD, signal.SIGCONT, signal.SIGURG, signal.SIGWINCH]
STOPS = [signal.SIGSTOP, signal.SIGTSTP, signal.SIGTTIN, signal.SIGTTOU]
FATAL = [signal.SIGALRM, signal.SIGHUP, signal.SIGINT, signal.SIGPIPE, signal.SIGQUIT, signal.SIGTERM]


def ignore():
    for number in FATAL:
        signal.signal(number, signal.SIG_IGN)


def block():
    """Start with the signals blocked, and pending too."""
    signal.pthread_sigmask(signal.SIG_BLOCK, FATAL)
    for number in FATAL:
        os.kill(os.getpid(), number)


def check_survives(run, numbers):
    for number in numbers:
        run.process.send_signal(number)
    run.check_finishes()


def check_resumes(run):
    for number in STOPS:
        run.process.send_signal(number)
        _, status = os.waitpid(run.process.pid, os.WUNTRACED)
        assert os.WIFSTOPPED(status), (number, status)
        run.process.send_signal(signal.SIGCONT)
    run.check_finishes()


for program in PROGRAMS:
    for job in JOBS:
        check_survives(Run([program], job), HARMLESS)
        check_survives(Run([program], job, ignore), FATAL)
        check_survives(Run([program], job, block), FATAL)
        # Only SIGSTOP stops a process of the test's own group, which is orphaned.
        check_resumes(Run([program], job, os.setpgrp))
