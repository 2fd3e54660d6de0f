"""Wrap awkward text in each language of a page, and in one inside another.

Each data URI must give back its text exactly, with no message.
"""
# SPDX-License-Identifier: GPL-3.0-or-later

import html
import json
import random
import subprocess
import sys
import urllib.parse
from pathlib import Path

AWKWARD = [
    *"\\\"'`&<>()=,;/# \n\té😀a",
    *("&amp;", "&lt;", "&quot;", "&#39;", "&what;", "\\n", "\\\\", "\\u0041", "\\3c ", "%41"),
    *(" 60w,3", " 2x", ",data:", "<a b=", "</script>", "*/"),
]


def awkward():
    return "".join(random.choices(AWKWARD, k=random.randint(1, 8)))


def string(text):
    """Return a string of JSON, which some writers make safe for HTML."""
    result = json.dumps(text, ensure_ascii=random.random() < 0.5)
    return random.choice([result, result.replace("/", "\\/"), result.replace("<", "\\u003c").replace(">", "\\u003e")])


def single_quoted(text):
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'"


def value(text):
    """Return the value of an attribute, with many references or with few."""
    quote = random.choice("\"'")
    sparing = text.replace("&", "&amp;").replace(quote, html.escape(quote))
    return quote + random.choice([html.escape(text), sparing]) + quote


def tag(name, text):
    others = "".join(random.choices([" hidden", " id=a", "\n  lang = 'en'", f" title={value(awkward())}"], k=2))
    return f"<a{others} {name}={value(text)}>b</a>"


def css(uri):
    return f"background: url({random.choice([json.dumps(uri, ensure_ascii=False), single_quoted(uri)])})"


def script(uri):
    start = random.choice(["const a=", "if (a<b) x=", "for (i=0; i<n && ok; i++) a[i] = ", "return "])
    return start + random.choice([string, single_quoted])(uri) + ";"


LANGUAGES = {
    "attribute": lambda uri: tag("href", uri),
    "CSS": lambda uri: f"a {{ {css(uri)} }}",
    "script": script,
    "JSON": lambda uri: f'{{"a": {string(awkward())}, "b": {string(uri)}}}',
    "style element": lambda uri: f"<p>It's</p><style media='all'>a {{ {css(uri)} }}</style>",
    "script element": lambda uri: f'<p>"</p><script type="module">{script(uri)}</script>',
    "style attribute": lambda uri: tag("style", f"color: red; {css(uri)}"),
    "handler": lambda uri: tag("onclick", script(uri)),
    "JSON in an attribute": lambda uri: tag("data-a", json.dumps({"a": uri})),
    "tag in JSON": lambda uri: f'{{"a": {string("<p>It is</p>" + tag("href", uri))}}}',
    "tag in a script": lambda uri: f"a.innerHTML = {single_quoted(tag('href', uri))};",
    "tag in a feed": lambda uri: f"<item>{html.escape(tag('href', uri))}</item>",
    "CSS in JSON": lambda uri: json.dumps({"a": css(uri)}),
    "JSON in JSON": lambda uri: json.dumps([json.dumps([uri])]),
    "style attribute in JSON": lambda uri: json.dumps([tag("style", css(uri))]),
}


def check(name, wrap):
    # A browser drops blanks at the end, and a '#' would start the fragment.
    texts = [awkward() + "." for _ in range(4)]
    uris = ["data:a/b," + "".join(urllib.parse.quote(c) if c in "%#\n\t" else c for c in text) for text in texts]
    filler = "a line of other text\n" * random.choice([0, 0, 90, 4000])
    page = "".join(filler + wrap(uri) + "\n" for uri in uris)
    Path("page").write_bytes(page.encode())
    for number, text in enumerate(texts, 1):
        done = subprocess.run(["basenc", f"--select={number}", "page"], capture_output=True, check=False)
        if (done.returncode, done.stdout, done.stderr) != (0, text.encode(), b""):
            shown = page.replace(filler, "")
            sys.exit(f"{name}: payload {number} should be {text!r}, but gave {done} in:\n{shown}")


random.seed(1)
for _ in range(int(sys.argv[1])):
    for language in LANGUAGES.items():
        check(*language)
