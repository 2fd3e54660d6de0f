#!/bin/sh
# The offsets of od, xxd and hexdump never become data, and the command in the
# hint gives the right bytes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/system/advice.sh
. "${abs_srcdir:?}/tests/system/advice.sh"
require od xxd hexdump

# The text column of 'digits' is hexadecimal too.  In the dump of 'zeros', a
# star stands for the second line.
noise 70 >binary
printf 0123456789abcdef0123456789ABCDEFdeadbeefcafe >digits
{ repeat 64 '\0' && echo end; } >zeros

# check TOOL COMMAND...: dump each file with COMMAND.  TOOL is the program that
# the hint must name.
check() {
  tool=$1
  shift
  for data in $files; do
    echo "$* $data"
    "$@" "$data" >printed
    for form in $forms; do
      save_as "$form" <printed >saved
      # Under --lines, the second line is a value of its own.
      for options in -i --forgiving --lines '--forgiving --lines' -d; do
        # shellcheck disable=SC2086 # Each is an option.
        objects_to 'a dump' saved $options
      done
      refuses_bytewise saved
      refuses_bytewise saved --forgiving
      same "$(sed -n 's/.* \(xxd\) -r.*/\1/p; s/.*, as \(od\) -An.*/\1/p' said)" "$tool"
      if [ "$tool" = xxd ]; then
        converter=$(sed -n 's/.*convert it with \([^,]*\),.*/\1/p' said)
        ${converter:-cat} <saved | xxd -r | cmp - "$data"
      fi
    done
  done
}

# Where the hint says to dump again, that gives the right bytes.
for data in binary zeros; do
  od -An -v -tx1 $data >printed
  basenc --base16 -d printed >output
  cmp output $data
done

files='binary digits zeros' forms=plain
for radix in x d o; do
  check od od -A$radix -tx1
  check od od -A$radix -tx1 -j10
done
check od od -Ax -tx2 -j16
check od od -Ax -tx4
check od od -Ax -tx1 -j5 -N1
check od od -Ax -tx2 -j2 -N5
check od hexdump -C
check od hexdump -C -s 3
check od hexdump -s 16
for option in -g1 -g2 -g4 -g0 -c8 -u; do
  check xxd xxd $option
done
check od xxd -c32
check od xxd -s3
check od xxd -s3 -l4
check od xxd -s3 -g1 -c4
check od xxd -o4096 -g8

# xxd -r would misread little-endian groups.
files=digits
check od xxd -e
check od xxd -e -g2
check od xxd -e -l1

forms='crlf bom utf16'
check od od -Ax -tx1 -j16
check xxd xxd

# The manual says that these options write what xxd -p does.
for size in 0 1 30 31 1000; do
  noise $size >raw
  xxd -p raw >plain
  basenc --base16 --lower -w60 raw | cmp - plain
done
