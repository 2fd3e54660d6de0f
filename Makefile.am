# SPDX-License-Identifier: GPL-3.0-or-later

SUBDIRS = lib .

AM_CPPFLAGS = -I$(top_srcdir)/src -I$(top_srcdir)/lib
AM_CFLAGS = $(WARN_CFLAGS)

CLEANFILES =
EXTRA_DIST = \
  .clang-format \
  bootstrap \
  lib/m4/gnulib-cache.m4

include src/local.mk
