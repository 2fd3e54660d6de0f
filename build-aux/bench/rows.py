"""What the benchmark measures: its inputs, commands and targets."""
# SPDX-License-Identifier: GPL-3.0-or-later

from dataclasses import dataclass, field, replace

# In shell text, $B is the basenc under test and $GNU the system's.  Each input
# is made by its recipe from "raw", the random bytes, or from another input.
# No recipe uses $B where another program can do the work, so that the inputs
# also serve to check our output.
SYMBOLS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
SHUFFLED = "".join(SYMBOLS[i * 27 % 64] for i in range(64))
ENCODINGS = {  # The targets for encoding and decoding with AVX-512, and then with AVX2.
    "base64": (1.6, 1.6, 2.2, 2.1),
    "base64url": (1.6, 1.6, 2.2, 2.1),
    "base32": (1.8, 1.6, 2.4, 2.2),
    "base32hex": (1.8, 1.6, 2.4, 2.2),
    "base16": (2.0, 1.6, 2.5, 2.0),
    "base2msbf": (5.0, 1.6, 5.5, 2.0),
    "base2lsbf": (5.0, 1.6, 5.5, 2.0),
    "z85": (3.0, 2.5, 5.5, 3.2),
}
RECIPES = {
    **{name: f"$GNU --{name} {{raw}}" for name in ENCODINGS},
    "w0": "$GNU --base64 -w0 {raw}",
    "base32-w0": "$GNU --base32 -w0 {raw}",
    "w61": "$GNU --base64 -w61 {raw}",
    "w64": "$GNU --base64 -w64 {raw}",
    "crlf": r"sed 's/$/\r/' {base64}",
    "indented": "sed 's/^/    /' {base64}",
    "lower": "tr A-Z a-z <{base32}",
    "shuffled": f"tr {SYMBOLS} {SHUFFLED} <{{base64}}",
    "pem": "echo -----BEGIN X-----; cat {w64}; echo -----END X-----",
    "mail": r"printf '%s\r\n' 'Content-Type: multipart/mixed; boundary=b' '' --b"
    " 'Content-Disposition: attachment' 'Content-Transfer-Encoding: base64' '';"
    r" cat {crlf}; printf '%s\r\n' --b--",
    # A sixteenth of the data, for the slow paths.
    "part": "head -c $(($(wc -c <{raw}) / 16)) {raw}",
    "w1": "$GNU --base64 -w1 {part}",
    "spaced": r"od -An -v -tx1 {part} | tr a-f A-F",
    "utf16": r"printf '\377\376'; $GNU --base64 {part} | iconv -t UTF-16LE",
    "padded": r"perl -MMIME::Base64 -ne 'BEGIN {{ $/ = \16 }} print encode_base64 $_' {part}",
    "garbage": r"$GNU --base64 -w0 {noise-data} | perl -pe"
    r" 'BEGIN {{ $/ = \4096; srand 1 }} s/(.)/$1 . q(*) x rand 7/ge'",
    "noise-data": "head -c $(($(wc -c <{raw}) / 64)) {raw}",
    "text": "perl -0777 -ne 'print $_ x 2000' \"$SRCDIR/COPYING\"",
    # Encoders may break lines differently, so have qprint vouch for ours.
    "quoted": "$B --quoted-printable {text} | qprint -d | cmp - {text} && $B --quoted-printable {text}",
    "lines": "$GNU --base64 {raw} | head -n 1000000",
    "records": r"perl -MMIME::Base64 -lne 'print encode_base64 $_, q()' {lines}",
    "number": r"printf x; head -c 4194303 {raw}",
    "base58": "./gmp-base58 {number}",
    "tiny": "echo Hello, world",
    "tiny64": "$GNU --base64 {tiny}",
}
SAMPLE = 'python3 "$SRCDIR/build-aux/bench/samples.py" %s $(($(wc -c <{raw}) / 1048576 / %d))'
PYTHON = "python3 -c 'import base64, binascii, sys, urllib.parse as url; sys.stdout.buffer.write(%s)'"
SLOW_PAGES = {  # The start of a URI, and what is repeated after it.
    "spaces": ("data:;base64,YWJj", " "),
    "tabs": ("data:;base64,YWJj", "\t"),
    "percent-20": ("data:;base64,YWJj", "%20"),
    "references": ("data:;base64,YWJj", "&#32;"),
    "spaces-in-text": ("data:a/b,abc", " "),
    "empty-uris": ("data:;base64,YWJj", '"data:;base64,'),
}
CHARSETS = "iso-8859-2 iso-8859-9 windows-1250 windows-1257"
TEXTS = {"latin": "Latin text", "chinese": "Chinese text", "binary": "random bytes"}
RECIPES |= {
    "latin": SAMPLE % ("latin", 1),
    "chinese": SAMPLE % ("chinese", 3),
    "binary": "head -c $(($(wc -c <{raw}) / 3)) {raw}",
    **{
        f"{text}-quoted": f"rm -rf scratch && $B --quoted-printable {{{text}}} >scratch && "
        + PYTHON % "binascii.a2b_qp(sys.stdin.buffer.read())"
        + f" <scratch | cmp - {{{text}}} && cat scratch"
        for text in TEXTS
    },
    **{
        f"{text}-percent": rf"perl -pe 'BEGIN {{{{ $/ = \65536; $e{{{{+chr}}}} = sprintf q(%%%02X), $_ for 0..255 }}}}"
        rf" s/([^\w.~-])/$e{{{{$1}}}}/ga' {{{text}}}"
        for text in TEXTS
    },
    "ascii85": "$B --ascii85 {raw} | $B --ascii85 -d | cmp - {raw} && $B --ascii85 {raw}",
    "short": SAMPLE % ("short", 2),
    "short64": r"perl -MMIME::Base64 -lne 'print encode_base64 $_, q()' {short}",
    "keys": SAMPLE % ("keys", 2),
    "keys58": "$B --base58 --lines {keys}",
    "sixth": "head -c $(($(wc -c <{raw}) / 6)) {raw}",
    "array": "xxd -i <{sixth}",
    "wide": r"printf '\377\376'; $GNU --base64 {binary} | sed 's/$/\r/' | iconv -t UTF-16LE",
    "uuencoded": "umask 022; uuencode data <{raw}",
    "mailbox": SAMPLE % ("mailbox", 1),
    "inbox": SAMPLE % ("mailbox", 16),
    "messages": "mkdir split && csplit -szn5 -f split/ {mailbox} '/^From sender/' '{{*}}'",
    "postings": SAMPLE % ("postings", 2),
    "postings-listing": "$B --list {postings}",
    "real-mail": 'n=$(($(wc -c <{raw}) / 2 / $(wc -c <"$REAL_MAIL") + 1)); for i in $(seq $n); do cat "$REAL_MAIL"; done',
    "real-listing": "BASENC_KERNEL=portable $B --list {real-mail} 2>/dev/null || [ $? = 1 ]",
    "few-postings": SAMPLE % ("postings", 12),
    "maildir": "mkdir -p md/cur md/new md/tmp && csplit -szn6 -f md/cur/ {few-postings} '/^From sender/' '{{*}}'"
    " && sed -i 1d md/cur/* && sync",
    "maildir-listing": r'cat {maildir}; for f in md/cur/*; do $B --list $f | sed "s|^|$f\t|"; done',
    "digests": SAMPLE % ("digests", 2),
    "digests64": r"perl -MMIME::Base64 -lne 'print encode_base64 pack (q(H*), $_), q()' {digests}",
    "urls": SAMPLE % ("urls", 2),
    "urls-percent": r"perl -lpe 's/([^\w.~-])/sprintf q(%%%02X), ord $1/gae' {urls}",
    "digest-records": r"perl -MMIME::Base64 -lne 'print encode_base64 $_, q()' {keys}",
    "page": SAMPLE % ("markup", 1),
    "page-listing": r"""perl -MMIME::Base64 -ne 'print ++$n, "\t", length decode_base64 ($1), "\timage/gif\t\n" """
    r"""while /;base64,([^"]*)/g' {page}""",
    "tail": r"printf '%s\n' '-----BEGIN X-----' YWJj '-----END X-----' 'begin 644 a' '#86)C' end '(data:a/b,abc)'",
    "page-tail": "cat {page} {tail}",
    "misses": SAMPLE % ("misses", 16) + "; cat {tail}",
    "abc": "printf abc",
    **{
        f"slow-{name}": f"""printf '<img src="{start}'; yes '{unit}' | tr -d '\\n' | head -c {len(unit) * (4000000 // len(unit))};"""
        """ printf '">'"""
        for name, (start, unit) in SLOW_PAGES.items()
    },
    "from-lines": r"printf 'From a\nSubject: a\n\n'; yes 'From a' | head -n 600000",
    "from-lines-listing": r"printf '1\t4200000\ttext/plain\t\n'",
    # A line that starts with a dash might be a boundary that the Content-Type before it names.
    "strays": r"printf 'Content-Type: multipart/mixed; boundary=b\n\n'; for i in $(seq 1000); do"
    r" printf '%s\n%s' --b 'Content-Type: =?utf-8?q?a/b=3B_c=3D?='; printf ' =?%s?q?=E9?=' " + CHARSETS + ";"
    r" printf ';\n'; yes -- '-a;' | head -n 70; printf '\nabc\n'; done; echo --b--",
    "strays-listing": r"seq 1000 | sed 's|$|\t3\ta/b\t|'",
    "abc-listing": r"printf '1\t3\ta/b\t\n'",
    "charsets": rf"""for i in $(seq 5000); do for c in {CHARSETS}; do printf"""
    r""" 'From a\nSubject: =?%s?q?caf=E9?=\nContent-Type: a/b; name="=?%s?q?=E9?="\n\nx\n\n' $c $c; done; done""",
    "charsets-listing": r"yes 'café é' | tr ' ' '\t' | head -n 20000",
    "empty-lines": r"yes '' | head -n 60000; printf 'Content-Type: a/b\n\nabc'",
    "certificate": "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=a -keyout /dev/null 2>/dev/null",
    "bundle": "for i in $(seq 150); do cat {certificate}; done",
    "bundle-paths": "seq -f scratch/payload-%g.pem 150",
    "first-pdf": r"sed -n '/^Content-Disposition/,$p' {mailbox} | sed '1d; /^--/Q' | $GNU --base64 -d",
    "listing": "$B --envelope=mime --list {mailbox}",
    "paths": "rm -rf scratch && $B --envelope=mime --unpack=scratch {mailbox} && cp -r scratch unpacked",
}
FLOOR = "dd if={input} of=/dev/null bs=128k status=none"


@dataclass(frozen=True)
class Row:
    """COMMAND turns INPUT into OUTPUT, and is timed against BASELINE."""

    section: str
    title: str
    command: str
    input: str
    output: str
    target: float  # The most that the ratio to the baseline should be, with AVX-512.
    baseline: str = FLOOR
    baseline_name: str = "floor"
    peers: dict[str, str] = field(default_factory=dict)
    suffix: str = ""  # Shell text that takes the output when timing.
    kernel: str = ""
    avx2_target: float = 0.0  # If it differs.
    threads: int = 1  # The most that basenc may use.
    rate_target: float = 0.0  # The most seconds for a megabyte of input, beyond the baseline's time.
    cpu_target: float = 0.0  # For the ratio of CPU times, if that matters.
    twice: bool = False  # Two copies of the command run at once.
    busy: bool = False  # Another process keeps a CPU busy.
    runs: int = 3  # In each round.
    real_mail: bool = False  # The input is the user's, and damage in it may give the status 1.


def gnu(options: str) -> str:
    return f"$GNU {options} {{input}}"


def ours(section: str, title: str, options: str, files: str, target: float, avx2: float = 0.0) -> Row:
    """FILES is "INPUT OUTPUT"."""
    source, result = files.split()
    return Row(section, title, f"$B {options} {{input}}", source, result, target, avx2_target=avx2)


def beside_gnu(title: str, options: str, files: str, target: float, avx2: float, theirs: str = "") -> Row:
    row = ours("Encodings", title, options, files, target, avx2)
    return replace(row, peers={"GNU": gnu(theirs or options)})


def encoding_rows() -> list[Row]:
    others = {
        "base64 encode": {"busybox": "busybox base64 {input}", "openssl": "openssl base64 -in {input}"},
        "base64 decode": {
            "busybox": "busybox base64 -d {input}",
            "openssl": "openssl base64 -d -in {input}",
        },
        "base16 encode": {"xxd": "xxd -p {input}"},
        "base16 decode": {"xxd": "xxd -r -p {input}"},
    }
    rows = []
    for name, (encode, decode, encode_avx2, decode_avx2) in ENCODINGS.items():
        rows.append(beside_gnu(f"{name} encode", f"--{name}", f"raw {name}", encode, encode_avx2))
        rows.append(beside_gnu(f"{name} decode", f"--{name} -d", f"{name} raw", decode, decode_avx2))
    return [replace(row, peers=row.peers | others.get(row.title, {})) for row in rows]


def layout_rows() -> list[Row]:
    rows = [
        beside_gnu("encode, -w0", "--base64 -w0", "raw w0", 1.35, 2.0),
        beside_gnu("decode, one line", "--base64 -d", "w0 raw", 1.35, 1.8),
        beside_gnu("decode, CR LF", "--base64 -d", "crlf raw", 1.6, 2.1, "--base64 -di"),
        beside_gnu("decode, CR LF, -i", "--base64 -di", "crlf raw", 1.8, 2.1),
        beside_gnu("decode, indented", "--base64 -d", "indented raw", 2.5, 2.5, "--base64 -di"),
        ours("", "decode, in PEM", "--envelope=pem -d", "pem raw", 2.5),
        ours("", "decode, in a mail", "--envelope=mime -d", "mail raw", 2.5),
    ]
    return [replace(row, section="Layouts of base64") for row in rows]


def wrapping_rows() -> list[Row]:
    def row(title: str, options: str, files: str, target: float, avx2: float, one_line: str) -> Row:
        measured = ours("Lines of 76", title, options, files, target, avx2)
        return replace(measured, baseline=f"$B {options} {one_line}", baseline_name="one line")

    return [
        row("base32, encode", "--base32", "raw base32", 1.2, 1.2, "-w0 {raw}"),
        row("base32, decode", "--base32 -d", "base32 raw", 1.35, 1.2, "{base32-w0}"),
        row("base64, encode", "--base64", "raw base64", 0, 0, "-w0 {raw}"),
        row("base64, decode", "--base64 -d", "base64 raw", 0, 0, "{w0}"),
    ]


def plumbing_rows() -> list[Row]:
    section = "Pipes and files"
    pipe = " | dd of=/dev/null bs=128k status=none"
    into_pipe = replace(
        beside_gnu("encode into a pipe", "--base64", "raw base64", 0.8, 0.9),
        section=section,
        baseline="cat {output}",
        baseline_name="cat",
        suffix=pipe,
    )
    into_file = replace(
        into_pipe,
        title="encode into a file",
        target=1.3,
        avx2_target=0.0,
        baseline="dd if={output} bs=128k status=none",
        baseline_name="dd",
        suffix=" >scratch",
    )
    from_pipe = Row(
        section,
        "decode from a pipe",
        "cat {input} | $B --base64 -d",
        "base64",
        "raw",
        1.15,
        baseline="cat {input}" + pipe,
        baseline_name="cat into dd",
        peers={"GNU": "cat {input} | $GNU --base64 -d"},
    )
    out_of_base64 = replace(
        into_file,
        title="decode into a file",
        command="$B --base64 -d {input}",
        input="base64",
        output="raw",
        target=1.5,
        peers={"GNU": gnu("--base64 -d")},
    )
    return [into_pipe, from_pipe, into_file, out_of_base64]


def thread_rows() -> list[Row]:
    def pair(name: str, files: str, place: str, suffix: str) -> list[Row]:
        return [
            replace(row, title=f"{row.title} {place}", suffix=suffix, threads=2, runs=2 if suffix else 7)
            for row in both_ways("Two threads", name, f"--{name}", files, 0.0)
        ]

    def against_one_thread(row: Row) -> Row:
        baseline = f"env OMP_NUM_THREADS=1 {row.command}"
        return replace(
            row, command=f"env {row.command}", baseline=baseline, baseline_name="one thread", target=1.05, cpu_target=1.15
        )

    into_file = {name: pair(name, f"raw {name}", "into a file", " >scratch") for name in ENCODINGS}
    slower = [
        replace(row, title=f"{row.title}, {kernel}", kernel=kernel)
        for kernel in ("ssse3", "portable")
        for row in into_file["base64"]
    ]
    base64 = [*into_file["base64"], *pair("base64", "raw base64", "to /dev/null", "")]
    return [
        *(replace(row, baseline="cp --reflink=never {output} scratch", baseline_name="cp") for row in into_file["base64"]),
        *map(against_one_thread, base64 + slower),
        *(against_one_thread(replace(row, title=f"{row.title}, two at once", twice=True)) for row in base64),
        *(against_one_thread(replace(row, title=f"{row.title}, a CPU busy", busy=True)) for row in base64),
        *(against_one_thread(row) for name in ("base32", "base16", "z85") for row in into_file[name]),
        *map(against_one_thread, pair("quoted-printable", "latin latin-quoted", "into a file", " >scratch")),
    ]


def option_rows() -> list[Row]:
    def row(options: str, files: str, plain: str, title: str = "") -> Row:
        measured = ours("Options", title or options, options, files, 1.2)
        return replace(measured, baseline=f"$B {plain}", baseline_name="plain run")

    encode, decode = "--base64 {raw}", "--base64 -d {base64}"
    alphabet = f"--base64 --alphabet={SHUFFLED}"
    return [
        row("--base32 --lower", "raw lower", "--base32 {raw}"),
        row("--base64 --crlf", "raw crlf", encode),
        row(alphabet, "raw shuffled", encode, "--base64 --alphabet"),
        row("--base64 -w64", "raw w64", encode),
        row("--base64 -w61", "raw w61", encode),
        row("--base32 -d", "lower raw", "--base32 -d {base32}", "--base32 -d, lower case"),
        row(alphabet + " -d", "shuffled raw", decode, "--base64 -d --alphabet"),
        row("--base64 -d --strict -w76", "base64 raw", decode),
        row("--base64 -d --forgiving", "base64 raw", decode),
        row("--base64 -d", "w64 raw", decode, "--base64 -d, 64 columns"),
        row("--base64 -d", "w61 raw", decode, "--base64 -d, 61 columns"),
    ]


def against_gnu(section: str, title: str, options: str, files: str, theirs: str = "") -> Row:
    row = ours(section, title, options, files, 1.0)
    return replace(row, baseline=gnu(theirs or options), baseline_name="GNU", runs=1)


def awkward_rows() -> list[Row]:
    section = "Awkward input"
    return [
        against_gnu(section, "encode, -w1", "--base64 -w1", "part w1"),
        against_gnu(section, "decode, 1 column", "--base64 -d", "w1 part"),
        against_gnu(section, "spaced hex", "--base16 -d", "spaced part", "--base16 -di"),
        against_gnu(section, "UTF-16", "--base64 -d", "utf16 part", "--base64 -di"),
        against_gnu(section, "padding on every line", "--base64 -d", "padded part"),
        against_gnu(section, "-i, three quarters garbage", "--base64 -di", "garbage noise-data"),
    ]


def kernel_rows() -> list[Row]:
    return [
        replace(
            against_gnu("Lesser kernels", f"{kernel}, base64 {way}", options, files),
            target=target,
            kernel=kernel,
        )
        for kernel, target in (("avx2", 0.25), ("portable", 0.5))
        for way, options, files in (
            ("encode", "--base64", "raw base64"),
            ("decode", "--base64 -d", "base64 raw"),
        )
    ]


def ssse3_rows() -> list[Row]:
    return [
        replace(ours("Without AVX2", f"base64 {title}", options, files, target), kernel="ssse3")
        for title, options, files, target in (
            ("encode", "--base64", "raw base64", 3.4),
            ("encode, one line", "--base64 -w0", "raw w0", 2.5),
            ("decode", "--base64 -d", "base64 raw", 3.0),
            ("decode, one line", "--base64 -d", "w0 raw", 2.4),
        )
    ]


def other_rows() -> list[Row]:
    def row(options: str, files: str, target: float, name: str, baseline: str) -> Row:
        measured = ours("Other work", options, options, files, target)
        return replace(measured, baseline=baseline + " {input}", baseline_name=name, runs=1)

    perl = "perl -MMIME::Base64 -lne "
    return [
        row("--quoted-printable", "text quoted", 0.2, "qprint", "qprint -e"),
        row("--quoted-printable -d", "quoted text", 0.2, "qprint", "qprint -d"),
        row("--base64 --lines", "lines records", 0.125, "Perl", perl + "'print encode_base64 $_, q()'"),
        row("--base64 --lines -d", "records lines", 0.125, "Perl", perl + "'print decode_base64 $_'"),
        row("--base58 -w0", "number base58", 1.1, "GMP", "./gmp-base58"),
        row("--base58 -d", "base58 number", 1.1, "GMP", "./gmp-base58 -d"),
        replace(
            row("--to=pem --unpack=scratch -E", "bundle bundle-paths", 0.1, "", ""),
            title="splitting a bundle of 150 certificates",
            baseline="openssl x509 -noout <{certificate} && mkdir scratch"
            " && for i in $(seq 150); do openssl x509 -out scratch/$i.pem; done <{input}",
            baseline_name="loop of openssl x509",
        ),
        replace(
            row("--base64", "tiny tiny64", 1.2, "empty program", "./empty"),
            title="start-up, 13 bytes",
            peers={"GNU": gnu("--base64")},
            runs=300,
        ),
    ]


def both_ways(section: str, title: str, options: str, files: str, *targets: float) -> list[Row]:
    """FILES is "RAW ENCODED".  Either way, the floor is reading the encoded text."""
    raw, encoded = files.split()
    rows = [
        ours(section, f"{title}, encode", options, files, targets[0]),
        ours(section, f"{title}, decode", options + " -d", f"{encoded} {raw}", targets[0]),
    ]
    floor = FLOOR.replace("{input}", f"{{{encoded}}}")
    return [replace(row, baseline=floor, avx2_target=targets[-1]) for row in rows]


def escape_rows() -> list[Row]:
    return [
        replace(row, avx2_target=3.2) if row.input == "latin-quoted" else row
        for name, suffix in (("quoted-printable", "quoted"), ("percent", "percent"))
        for text, title in TEXTS.items()
        for row in both_ways("Escapes", f"{name}, {title}", f"--{name}", f"{text} {text}-{suffix}", 2.5, 4)
    ]


def shape_rows() -> list[Row]:
    section = "Other shapes"
    return [
        *both_ways(section, "ascii85", "--ascii85", "raw ascii85", 2.5, 4),
        *both_ways(section, "uuencode", "--envelope=uuencode", "raw uuencoded", 2.5, 4),
        *both_ways(section, "base64, lines of 15 to 22 bytes", "--base64 --lines", "short short64", 4),
        *both_ways(section, "base58, lines of 32 bytes", "--base58 --lines", "keys keys58", 12),
        ours(section, "base64, strict lines", "--base64 -d --strict --lines", "digest-records keys", 4, 5.3),
        ours(section, "base16 to base64, lines", "--base16 --to=base64 --lines", "digests digests64", 8),
        ours(section, "base64 to base16, lines", "--base64 --to=base16 --lines", "digests64 digests", 8),
        ours(section, "percent, lines of URLs, encode", "--percent --lines", "urls urls-percent", 6),
        ours(section, "percent, lines of URLs, decode", "--percent --lines -d", "urls-percent urls", 6),
        ours(section, "base16, a C array", "--base16 -d --forgiving", "array sixth", 6),
        ours(section, "base64 in UTF-16", "--base64 -d", "wide binary", 3),
    ]


def search_rows() -> list[Row]:
    section = "Searching"
    return [
        ours(section, "a page, auto", "--list", "page page-listing", 2.2, 2.9),
        ours(section, "a page", "--envelope=page --list", "page page-listing", 2.2, 2.9),
        ours(section, "a page, for PEM", "--envelope=pem -d", "page-tail abc", 2.2, 2.9),
        ours(section, "a page, for uuencode", "--envelope=uuencode -d", "page-tail abc", 2.2, 2.9),
        ours(section, "nothing but near misses", "--envelope=page -d", "misses abc", 0),
    ]


def slow_rows() -> list[Row]:
    def row(title: str, options: str, files: str) -> Row:
        return replace(ours("Slowest input", title, options, files, 0), rate_target=0.2, runs=1)

    bytewise = "dd if={input} bs=1 oflag=direct status=none | "  # Linux then keeps the writes apart.
    return [
        *(row(f"4 MB of {name} in a page", "--select=1", f"slow-{name} abc") for name in SLOW_PAGES),
        row("stray lines after a Content-Type in encoded words", "--list", "strays strays-listing"),
        row("headers that take turns among four charsets", "--list --fields=subject,name", "charsets charsets-listing"),
        replace(
            row("empty lines before a mail, a byte at a time", "", "empty-lines abc-listing"),
            command=bytewise + "$B --list",
            baseline=bytewise + "wc -c",
            baseline_name="wc",
        ),
    ]


def mailbox_rows() -> list[Row]:
    listing = ours("Mailboxes", "--list", "--envelope=mime --list", "mailbox listing", 3)
    unpack = ours("Mailboxes", "--unpack", "--envelope=mime --unpack=scratch", "mailbox paths", 1.5)
    maildir = Row(
        "Mailboxes",
        "--list, a Maildir of 5 KiB messages",
        "$B --list md",
        "maildir",
        "maildir-listing",
        1.2,
        baseline="cat md/cur/*",
        baseline_name="cat",
        peers={"mblaze": "mshow -t md/cur/*"},
        suffix=" >/dev/null",
    )
    unpack = replace(unpack, baseline="cp -r unpacked scratch", baseline_name="cp -r", suffix=" >/dev/null")
    # Of these only ripmime reads a mailbox, so the others get its messages as files.
    return [
        replace(listing, peers={"mblaze": "mshow -t ./split/* <{messages} >/dev/null"}),
        ours("Mailboxes", "--list, 5 KiB messages", "--list", "postings postings-listing", 5),
        replace(ours("Mailboxes", "--list, real mail", "--list", "real-mail real-listing", 4), real_mail=True),
        ours("Mailboxes", "--list, 4 MB of From lines", "--list", "from-lines from-lines-listing", 0),
        ours("Mailboxes", "--select, one part", "--select=2", "mailbox first-pdf", 0),
        maildir,
        replace(unpack, title="--unpack, by type", command="$B --unpack=scratch -E --include=application/pdf {input}"),
        replace(
            unpack,
            peers={
                "ripmime": "ripmime --mailbox --no-nameless -i {input} -d scratch",
                "munpack": "munpack -q -C $(mkdir scratch; echo scratch) $PWD/split/* <{messages}",
            },
        ),
    ]


ROWS = (
    encoding_rows()
    + layout_rows()
    + wrapping_rows()
    + escape_rows()
    + shape_rows()
    + search_rows()
    + mailbox_rows()
    + slow_rows()
    + plumbing_rows()
    + thread_rows()
    + option_rows()
    + awkward_rows()
    + kernel_rows()
    + ssse3_rows()
    + other_rows()
)

# Peak memory is taken for these rows, and again on ten times the input.
MEMORY_RUNS = {
    "--base64": ("cat {part}", ""),
    "--base64 -d": ("$GNU --base64 {part}", ""),
    "--base64 --lines": (r"tr -d '\n' <{part}", ""),
    "--quoted-printable": ("cat {part}", ""),
    "--envelope=mime --list": ("cat {mailbox}", ""),
    "--envelope=mime --unpack=scratch": ("cat {inbox}", ""),
    "--envelope=mime -d": ("$GNU --base64 {part}", r"Content-Transfer-Encoding: base64\n\n"),
}
