"""Damage generated mail, and compare what basenc reads with what Python does.

Python reads the mail as it was before the damage, so it says what the whole
parts must hold.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import mailbox
import random
import re
import shutil
import subprocess
import sys
from email import header, message_from_bytes, policy
from pathlib import Path

from untidy_mail import DAMAGE, make_message


def basenc(*options, given, status=0):
    done = subprocess.run(["basenc", *options], input=given, capture_output=True, check=False)
    if done.returncode != status:
        sys.exit(f"status {done.returncode} from {options}: {done.stderr.decode()}")
    return done.stdout


def same(name, ours, theirs):
    if ours != theirs:
        sys.exit(f"{name}: {ours!r:.300} is not {theirs!r:.300}")


def attachments_of(messages):
    return [part.get_payload(decode=True) for mail in messages for part in mail.walk() if part.get_filename()]


def unpack(text, status=0):
    shutil.rmtree("out", ignore_errors=True)
    paths = basenc("--envelope=auto", "--unpack=out", given=text, status=status).splitlines()
    return [Path(path.decode()).read_bytes() for path in paths]


def check_message():
    text = make_message(random.randint(2, 4)).as_bytes()
    mail = message_from_bytes(text, policy=policy.default)
    files = attachments_of([mail])
    for name, damage in DAMAGE.items():
        same(name, unpack(damage(text)), files)
    same("cut off", unpack(text[: -random.randint(60, 200)], status=1), files[:-1])

    subject = str(mail["Subject"])
    lines = re.search(rb"^Subject: (.*\n( .*\n)*)", text, re.M)[1]
    same("subject", basenc("--envelope=header", "-d", given=lines).decode(), subject + "\n")
    words = basenc("--envelope=header", given=subject.encode()).decode()
    same("words", str(header.make_header(header.decode_header(words))), subject)


def check_mailbox():
    Path("box").unlink(missing_ok=True)
    box = mailbox.mbox("box")
    stored = [make_message(count).as_bytes() for count in [random.randint(0, 3) for _ in range(20)] + [1]]
    for message in stored:
        box.add(message)
    box.flush()
    text = Path("box").read_bytes()
    # Python does not take back the '>' that it adds, so do not read the mailbox with it.
    mails = [message_from_bytes(message) for message in stored]
    same("mailbox", unpack(text), attachments_of(mails))
    rows = basenc("--envelope=mime", "--list", given=text).splitlines()
    leaves = [part for mail in mails for part in mail.walk() if not part.is_multipart()]
    same("sizes", [int(row.split(b"\t")[1]) for row in rows], [len(p.get_payload(decode=True)) for p in leaves])


random.seed(1)
for _ in range(int(sys.argv[1])):
    check_message()
    check_mailbox()
