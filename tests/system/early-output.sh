#!/bin/sh
# A payload that is chosen by its first bytes is written before more input comes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

mkfifo input
basenc --envelope=pem --select=application/pdf input >out &
exec 3>input
printf '%s\n' '-----BEGIN A-----' JVBERi0xLjQK >&3
await grep -q '^%PDF-1.4' out
printf '%s\n' '-----END A-----' >&3
exec 3>&-
wait $!
