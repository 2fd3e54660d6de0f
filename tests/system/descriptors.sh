#!/bin/sh
# Pipes, live input, non-blocking descriptors, and input that is output.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require perl

noise 300000 >raw
basenc --base64 raw >text

# Standard input that starts in mid-file.
printf 'skip\nZm9v\n' >two-lines
same "$({ read -r _ && basenc --base64 -d; } <two-lines)" foo

# live INPUT OUTPUT STATUS OPTION...: OUTPUT must come while the input is still
# open, and STATUS when it ends.
holds() {
  [ "$(cat live)" = "$1" ]
}
live() {
  input=$1 output=$2 final=$3
  shift 3
  : >live
  # shellcheck disable=SC2094 # The writer watches the output on purpose.
  { printf '%b' "$input" && await holds "$output" && touch seen; } |
    { status_of basenc "$@" >live && same "$status" "$final"; }
  rm seen
}
live 'foo' Zm9v 0 --base64
live 'Zm9vYg' foob 0 --base64 -d
live 'Zg==\n' f 0 --base64 -d --lines
live 'a=3D' a= 0 --quoted-printable -d
live '-----BEGIN A-----\nZm9v\n' foo 1 --envelope=auto -d
live 'qqdl://Zm9v' foo 0 --envelope=qqdl -d
live 'Content-Transfer-Encoding: base64\n\nZm9v\n' foo 0 --envelope=mime -d

# Both ends are non-blocking, and both make the program wait.
non_blocking() {
  # shellcheck disable=SC2016 # The variables are Perl's.
  checked perl -MFcntl -e 'fcntl $_, F_SETFL, O_NONBLOCK or die for STDIN, STDOUT;
    exec @ARGV' "$@"
}
{ sleep 1 && cat raw; } | non_blocking basenc --base64 | { sleep 2 && cmp - text; }

# A closed pipe ends the program by SIGPIPE, without a word.
dies_of PIPE basenc --base64 /dev/zero 2>messages | head -n 1 >/dev/null
same "$(cat messages)" ''

cp raw copy
refuses 'basenc: copy: input file is output file' sh -c 'basenc --base64 copy >>copy'
refuses 'basenc: -: input file is output file' sh -c 'basenc --base64 <copy >>copy'
cmp raw copy

# Standard output is the reading end of a pipe whose writer stays.
mkfifo pipe
exec 3<>pipe
refuses 'basenc: write error: Bad file descriptor' basenc --unpack=unlisted chain.pem 1<pipe
exec 3>&-
