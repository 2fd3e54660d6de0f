"""Make each call of -o and --unpack fail in turn, on each of their paths.

Status 0 must mean that all is there.  Otherwise there must be a message, and
nothing partial or left over.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import base64
import errno
import hashlib
import os
import random
import resource
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

# What file systems lack; see failing-calls.c.
RENAMING = ["", "nameless", "links", "nameless links noreplace"]
IN_PLACE = ["renaming", "nameless renaming", "new-files", "nameless new-files"]

# If one of these fails, the data may not be in the file.
VITAL = {"read", "write", "fsync", "ftruncate", "dup"}

random.seed(1)
DATA = random.randbytes(140000)
LOG, OUT, TMP = Path("calls"), Path("out"), Path("tmp")


@dataclass
class Run:
    status: int
    lines: list
    messages: str
    calls: list  # Each is [name, file].
    files: dict
    modes: dict
    at: int  # The index of the call that was made to fail, or -1.
    error: int

    @property
    def failed_call(self):
        return self.calls[self.at][0] if self.at >= 0 else None

    def find(self, names, file=""):
        """Return the indexes of the calls with one of these NAMES whose file ends with FILE."""
        return [i for i, call in enumerate(self.calls) if call[0] in names.split() and call[1].endswith(file)]


def run(arguments, before, lacks, at=-1, error=0, prepare=None):
    """Run basenc with the files BEFORE in OUT, which is missing if that is None."""
    for directory in OUT, TMP:
        shutil.rmtree(directory, ignore_errors=True)
    TMP.mkdir()
    LOG.write_text("")
    if before is not None:
        OUT.mkdir()
    for name, data in (before or {}).items():
        (OUT / name).write_bytes(data)
        (OUT / name).chmod(0o640)
        if HAS_ATTRIBUTES:
            os.setxattr(OUT / name, "user.origin", b"here")
            os.setxattr(OUT / name, "user.empty", b"")

    steering = {"CALL_LOG": LOG, "LACKS": lacks, "FAIL_AT": at + 1, "FAIL_ERRNO": error, "TMPDIR": TMP}
    environment = {**os.environ, "LD_PRELOAD": "./failing-calls.so", **{k: str(v) for k, v in steering.items()}}
    done = subprocess.run(["basenc", *arguments], env=environment, capture_output=True, text=True, preexec_fn=prepare)
    paths = [*OUT.glob("*"), *TMP.glob("*")]
    return Run(
        done.returncode,
        done.stdout.splitlines(),
        done.stderr,
        [line.split(" ", 1) for line in LOG.read_text().splitlines()],
        {path.name: path.read_bytes() for path in paths},
        {path.name: path.stat().st_mode & 0o777 for path in paths},
        at,
        error,
    )


def each_failure(arguments, before, lacks, check):
    """CHECK the run in which nothing fails, and then each in which one call does."""
    good = run(arguments, before, lacks)
    assert good.status == 0 and not good.messages, (arguments, lacks, good.messages)
    check(good)
    for at, (name, _) in enumerate(good.calls):
        # A call that is refused, and not just broken, may have a way round it.
        may_be_refused = name.startswith(("open", "link", "rename"))
        for error in [errno.EIO, errno.EPERM][: 1 + may_be_refused]:
            bad = run(arguments, before, lacks, at, error)
            try:
                check_any(bad)
                check(bad)
            except AssertionError:
                print(arguments, f"lacks '{lacks}', status {bad.status}, {bad.modes}:", bad.messages)
                print(*(f"{'FAILS' * (i == at):6}{call}" for i, call in enumerate(bad.calls)), sep="\n")
                raise
    print(len(good.calls), "calls in", *arguments, f"where it lacks '{lacks}'")
    return good


def check_any(bad):
    assert bad.status in (0, 1)
    assert bad.messages or (bad.status == 0 and bad.failed_call != "pread")
    # NFS reports a full disk on close, so a duplicate is closed to find out.
    closes_duplicate = bad.failed_call == "close" and bad.calls[bad.at - 1][0] == "dup"
    if bad.failed_call in VITAL or closes_duplicate:
        assert bad.status == 1
    if bad.failed_call == "unlink":
        bad.files = {name: data for name, data in bad.files.items() if not name.startswith(".basenc-")}


def check_output(arguments, old, lacks, new_mode=0o644):
    before = {"file": old} if old else {}

    def check(done):
        if done.status == 0:
            assert done.files == {"file": DATA}
            # A file that could not be given its group loses the group's rights.
            old_modes = [0o640, 0o600][: 1 + (done.failed_call == "fchown")]
            # An input whose mode is unknown may be private.
            is_unknown = done.at in done.find("fstat", arguments[-1])[:1]
            assert done.modes["file"] in (old_modes if old else [0o600 if is_unknown else new_mode])
            assert not (old and HAS_ATTRIBUTES) or os.getxattr(OUT / "file", "user.origin") == b"here"
        # Copying in place cannot be undone once it has reached the old bytes.
        # Those that go beyond them come first, and are synced.
        safe_until = done.find("fsync" if old and len(old) < len(DATA) else "write", "out/file")
        if done.status == 1 and (not safe_until or done.at <= safe_until[0]):
            assert done.files == before
        assert done.files.keys() <= {"file"}
        if done.failed_call == "close" and done.at in done.find("close", "out/file")[:1] and safe_until:
            assert done.status == 1

    good = each_failure([*arguments, "-o", "out/file"], before, lacks, check)
    in_place = good.find("write", "out/file")
    assert bool(in_place) == (lacks in IN_PLACE)
    assert good.find("dup")
    if in_place:
        assert good.find("ftruncate")[-1] < good.find("fsync", "out/file")[-1] < good.find("close", "out/file")[0]
    elif old:
        assert good.find("write")[-1] < good.find("fsync")[0] < good.find("rename", "out/file")[0]
    else:
        assert not good.find("fsync")


def check_unpack(options, before, lacks, saved):
    """SAVED gives the name and bytes of each new file, in order."""

    def check(done):
        new = {name: data for name, data in done.files.items() if name not in (before or {})}
        assert all(done.files[name] == data for name, data in (before or {}).items())
        if done.failed_call == "unlink":
            new = {name: data for name, data in new.items() if f"out/{name}" in done.lines or name not in saved}
        assert all(data in PAYLOADS and done.modes[name] == 0o644 for name, data in new.items())
        # Only the failure to print a line may leave a file without one.
        printed = {line.removeprefix("out/") for line in done.lines}
        assert printed <= new.keys() and len(new) - len(printed) <= (done.failed_call == "write")
        if done.status == 0:
            assert set(PAYLOADS) <= set(done.files.values())
        if done.status == 0 and done.failed_call != "lstat" and done.error != errno.EPERM and not done.messages:
            assert new == saved

    good = each_failure(["--unpack=out", *options, "mail"], before, lacks, check)
    assert len(good.find("dup")) >= len(saved)
    assert good.lines == [f"out/{name}" for name in saved]


def check_descriptors(lacks):
    """No descriptor is kept for a payload, whether it is saved, is there already or is damaged."""

    def limit():
        resource.setrlimit(resource.RLIMIT_NOFILE, (12, 12))

    before = {f"same{i}": b"%d" % i for i in range(20)}
    parts = [part(f"{name}{i}", b"%d" % i) for name in ("new", "same") for i in range(20)]
    Path("many").write_bytes(mail_of(parts + [part("bad", DATA[:138000]) + b"A\n"] * 15 + [part("last", b"x")]))
    done = run(["--unpack=out", "--unique", "many"], before, lacks, prepare=limit)
    assert len(done.lines) == 21 and len(done.files) == 41, (lacks, done.messages)
    assert done.messages.count("\n") == done.messages.count("middle of a byte") == 15, done.messages


def part(name, data):
    headers = f"--b\nContent-Type: a/b; name={name}\nContent-Transfer-Encoding: base64\n\n"
    return headers.encode() + base64.encodebytes(data)


def mail_of(parts):
    return b"Content-Type: multipart/mixed; boundary=b\n\n" + b"".join(parts) + b"--b--\n"


PAYLOADS = [DATA, b"small"]
Path("text").write_bytes(base64.encodebytes(DATA))
Path("key").write_bytes(b"-----BEGIN PRIVATE KEY-----\n%b-----END PRIVATE KEY-----\n" % base64.encodebytes(DATA))
Path("limited").write_bytes(base64.encodebytes(DATA))
Path("limited").chmod(0o640)
Path("mail").write_bytes(mail_of([part("a", DATA), part("b", b"small")]))
try:
    os.setxattr("text", "user.origin", b"here")
    HAS_ATTRIBUTES = True
except OSError:
    print("not trying extended attributes, which this file system lacks")
    HAS_ATTRIBUTES = False

DECODE = ["--base64", "-d", "text"]
for lacks in RENAMING:
    check_output(DECODE, None, lacks)
    check_output(DECODE, b"old", lacks)
    check_output(["--envelope=pem", "-d", "key"], None, lacks, 0o600)
    check_output(["--base64", "-d", "limited"], None, lacks, 0o640)
    check_unpack([], None, lacks, {"a": DATA, "b": b"small"})
    check_unpack([], {"a": b"other"}, lacks, {"a-1": DATA, "b": b"small"})
    digest = hashlib.sha256(DATA).hexdigest()[:8]
    check_unpack(["--unique"], {"a": DATA[:-1] + b"x", "b": b"small"}, lacks, {f"a-{digest}": DATA})
    check_descriptors(lacks)
for lacks in IN_PLACE:
    check_output(DECODE, b"old", lacks)
    check_output(DECODE, b"old" * 50000, lacks)

# Only these errors have a way round them: copying in place, or another name.
TO_FILE = [*DECODE, "-o", "out/file"]
REFUSE_DIRECTORY = [errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY, errno.EXDEV]
REFUSE_NAME = [errno.EINVAL, errno.ENAMETOOLONG, errno.EILSEQ, errno.ENOENT, errno.EPERM]
renaming = run(TO_FILE, {"file": b"old"}, "").find("rename")[0]
naming = run(["--unpack=out", "mail"], {}, "").find("linkat", "out/a")[0]
for error in {*REFUSE_DIRECTORY, *REFUSE_NAME, errno.EIO, errno.ENOSPC}:
    done = run(TO_FILE, {"file": b"old"}, "", renaming, error)
    assert (done.status, done.files["file"]) == ((0, DATA) if error in REFUSE_DIRECTORY else (1, b"old")), error
    done = run(["--unpack=out", "mail"], {}, "", naming, error)
    assert (done.status, done.lines) == ((0, ["out/payload-1", "out/b"]) if error in REFUSE_NAME else (1, [])), error

# A name that is refused only with its number falls back to the plain payload-N.
numbering = run(["--unpack=out", "mail"], {"a": b""}, "").find("linkat", "out/a-1")[0]
assert run(["--unpack=out", "mail"], {"a": b""}, "", numbering, errno.EINVAL).lines == ["out/payload-1", "out/b"]

# An empty result can be copied in place too, and an empty file be filled.
assert run(["--base64", "/dev/null", "-o", "out/file"], {"file": b"old"}, "renaming").files == {"file": b""}
assert run(TO_FILE, {"file": b""}, "renaming").files == {"file": DATA}

# Where no new file may be made, the result waits in $TMPDIR, or else in /tmp.
assert run(TO_FILE, {"file": b"old"}, "new-files").find("openat", "tmp/.")
for setting in ["-u", "TMPDIR"], ["TMPDIR="]:
    if not os.access("/tmp", os.W_OK):
        print("not trying /tmp, which cannot be written")
        break
    (OUT / "file").write_bytes(b"old")
    steering = ["LD_PRELOAD=./failing-calls.so", "CALL_LOG=fallback", "LACKS=new-files"]
    subprocess.run(["env", *setting, *steering, "basenc", *TO_FILE], check=True)
    assert (OUT / "file").read_bytes() == DATA and "openat /tmp/.\n" in Path("fallback").read_text()
    os.remove("fallback")

# A file system that cannot sync is no failure, but one that allows no new file is.
assert run(TO_FILE, {"file": b"old"}, "syncing").files == {"file": DATA}
for arguments in TO_FILE, ["--unpack=out", "mail"]:
    done = run(arguments, {}, "new-files")
    assert done.status == 1 and "Permission denied" in done.messages and not done.files
