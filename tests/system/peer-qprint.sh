#!/bin/sh
# Exchange quoted-printable with qprint.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require qprint

noise 100000 >raw
qprint -e -b raw | basenc --quoted-printable -d | cmp - raw

# qprint writes the line ends of text as CR LF, and reads them back as LF.
cat "$abs_srcdir/COPYING" untidy.eml >text
qprint -e text | basenc --quoted-printable -d | tr -d '\r' | cmp - text
basenc --quoted-printable -w40 text | qprint -d | cmp - text
basenc --quoted-printable raw | qprint -d | cmp - raw
