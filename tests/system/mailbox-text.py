"""Text that Python's mailbox module has stored comes back as it was."""
# SPDX-License-Identifier: GPL-3.0-or-later

import mailbox
import shutil
import subprocess
from pathlib import Path


def store(text, encoding):
    box = mailbox.mbox("box")
    box.add(b"Content-Type: text/csv; name=a.csv\nContent-Transfer-Encoding: %b\n\n%b" % (encoding, text))
    box.close()


def new_files():
    paths = subprocess.check_output(["basenc", "--unique", "--unpack=out", "box"], text=True)
    return [Path(path).read_bytes() for path in paths.splitlines()]


def check(text, expected):
    """A message gives EXPECTED when it is the last, and nothing new when it is no longer."""
    for encoding in b"7bit", b"quoted-printable":
        Path("box").unlink(missing_ok=True)
        shutil.rmtree("out", ignore_errors=True)
        store(text, encoding)
        assert new_files() == [expected], text
        store(b"next\n", encoding)
        assert new_files() == [b"next\n"], text


for text in b"", b"a\n", b"a\n\n", b"\n\n\n", b"From Berlin,2\n", b"a\n\nFrom b\nTo: c\n> From d\n":
    check(text, text)

# Python adds the line end that a message lacks.
check(b"a", b"a\n")

# Python stores "From " and ">From " alike, so the rarer cannot come back.
check(b"From a\n>From b\n>>From c\n", b"From a\nFrom b\n>From c\n")
