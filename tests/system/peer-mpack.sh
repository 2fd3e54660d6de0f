#!/bin/sh
# Read the mail that mpack writes.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/init.sh
. "${abs_srcdir:?}/tests/init.sh"
require mpack

noise 100000 >data.bin
echo 'A description.' >description
mpack -s Subject -d description -c application/pdf -o packed.eml data.bin
basenc --envelope=auto -d packed.eml | cmp - data.bin
same "$(basenc --envelope=mime --list packed.eml | tail -n 1 | tr '\t' ' ')" \
  '2 100000 application/pdf data.bin'
