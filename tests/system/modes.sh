# shellcheck shell=sh disable=SC2034
# For the tests of who may read a new file.
# SPDX-License-Identifier: GPL-3.0-or-later

private=rw------- public=rw-r--r--

# modes FILE...: print their permissions on one line.
modes() {
  # shellcheck disable=SC2012
  ls -ld "$@" | cut -c2-10 | paste -s -d ' ' -
}
