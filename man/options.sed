# Lay out help2man's list of options as --help does, with each description
# beside its option.  That halves its length.
# SPDX-License-Identifier: GPL-3.0-or-later
/^\.SH DESCRIPTION/,/^\.SH EXAMPLES/{
  s/^\.TP$/.TP 24/
  /^\.SS/{
    i\
.PD
    a\
.PD 0
  }
}
