#!/bin/sh
# Thai is converted as CP874, even if iconv knows only TIS-620, as musl's does.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

provide "$abs_builddir/tests/system/has-charset" has-charset
has-charset CP874 || has-charset TIS-620 || skip "this platform's iconv lacks Thai"

for label in tis-620 windows-874 iso-8859-11; do
  same "$(echo "=?$label?q?=E4=B7=C2=80=85=91=92=93=94=95=96=97=A0?=" | basenc --envelope=header -d)" \
    "ไทย€…$(printf '\342\200\230\342\200\231\342\200\234\342\200\235•–—\302\240')"
done
