# SPDX-License-Identifier: GPL-3.0-or-later

SUBDIRS = lib . man

AM_CPPFLAGS = -I$(top_srcdir)/src -I$(top_srcdir)/lib
AM_CFLAGS = $(WARN_CFLAGS)

CLEANFILES =
EXTRA_DIST = \
  .ci/run .clang-format .clang-tidy .shellcheckrc \
  bootstrap \
  build-aux/bench/arm \
  build-aux/bench/arm.py \
  build-aux/bench/benchmark.py \
  build-aux/bench/gmp-base58.c \
  build-aux/bench/measure.py \
  build-aux/bench/render.py \
  build-aux/bench/rows.py \
  build-aux/bench/samples.py \
  build-aux/check-layers \
  build-aux/check-package \
  build-aux/check-tree \
  build-aux/compare/compare.py \
  build-aux/compare/run \
  build-aux/coverage \
  build-aux/fuzz \
  build-aux/lint \
  build-aux/matrix \
  build-aux/quickstart \
  build-aux/variant.sh \
  doc/contributing.md \
  doc/performance.md \
  doc/performance.svg \
  doc/releases \
  lib/m4/gnulib-cache.m4

# Make the script executable, and have it follow --program-prefix and its like.
dist_doc_DATA = doc/save-pdfs
install-data-hook:
	sed "s/^basenc=.*/basenc=`echo basenc | $(rename)`/" \
	  '$(srcdir)/doc/save-pdfs' >'$(DESTDIR)$(docdir)/save-pdfs'
	chmod 755 '$(DESTDIR)$(docdir)/save-pdfs'

include src/local.mk
include tests/local.mk

# For developers; see doc/contributing.md.
BENCH_FLAGS =
COMPARE_FLAGS =
FUZZ_FLAGS = -max_total_time=300
FUZZ_TARGETS =
PLATFORMS =
RELEASE = $$(sed -n '$$s/.* //p' $(srcdir)/doc/releases)
.PHONY: bench bench-arm check-package compare coverage fuzz lint matrix

bench: all
	CC='$(CC)' python3 -B $(srcdir)/build-aux/bench/benchmark.py \
	  src/basenc$(EXEEXT) $(BENCH_FLAGS)
bench-arm: all
	$(srcdir)/build-aux/bench/arm $(BENCH_FLAGS)
check-package: all
	$(srcdir)/build-aux/check-package $(srcdir)
compare: all
	$(srcdir)/build-aux/compare/run $(srcdir) $(RELEASE) $(COMPARE_FLAGS)
coverage: all
	$(srcdir)/build-aux/coverage
fuzz: all
	FUZZ_TARGETS='$(FUZZ_TARGETS)' $(srcdir)/build-aux/fuzz $(FUZZ_FLAGS)
lint: all
	$(srcdir)/build-aux/lint $(srcdir)
matrix: all
	$(srcdir)/build-aux/matrix $(PLATFORMS)

distclean-local:
	rm -rf _build
