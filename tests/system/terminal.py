"""Run a command with its output and messages on one terminal, and print what that shows."""
# SPDX-License-Identifier: GPL-3.0-or-later

import os
import pty
import subprocess
import sys

ours, theirs = pty.openpty()
done = subprocess.run(sys.argv[1:], stdout=theirs, stderr=theirs, check=False)
os.write(theirs, b"\0")
shown = b""
while not shown.endswith(b"\0"):
    shown += os.read(ours, 4096)
sys.stdout.buffer.write(shown[:-1].replace(b"\r\n", b"\n"))
sys.exit(done.returncode)
