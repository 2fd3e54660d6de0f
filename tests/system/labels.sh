#!/bin/sh
# A label that would not do its job is refused.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"

try="Try 'basenc --help' for more information."
printf hi >a.png

for label in image/png image/svg+xml 'text/plain;charset=utf-8' ';charset=utf-8' ''; do
  same "$(basenc --envelope=data-uri --label="$label" a.png)" "data:$label;base64,aGk="
done
same "$(basenc --envelope=data-uri --label=auto a.png)" 'data:image/png;base64,aGk='
for label in png image/ /png 'image/;a=b' 'png;a=b/c'; do
  refuses "basenc: invalid --label for --envelope=data-uri: '$label'
$try" basenc --envelope=data-uri --label="$label" a.png
done

label=a/$(repeat 996 b)
for envelope in pem data-uri uuencode; do
  basenc --envelope=$envelope --label="$label" a.png >written
  grep -q "$label" written
  refuses "basenc: --label may have at most 998 bytes
$try" basenc --envelope=$envelope --label="${label}b" a.png
done
