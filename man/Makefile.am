# Make the manual page from --help and basenc.x.
# SPDX-License-Identifier: GPL-3.0-or-later

EXTRA_DIST = basenc.x
MAINTAINERCLEANFILES = $(srcdir)/basenc.1

# A cross build cannot run the program, so it has a manual only if it comes
# from a tarball.
if HAVE_MANUAL
dist_man_MANS = basenc.1
endif

# The page depends on the program's sources, not on the program, so that a
# build from a tarball needs no help2man.
if !CROSS_COMPILING
$(srcdir)/basenc.1: $(srcdir)/basenc.x $(top_srcdir)/src/cli/help.c $(top_srcdir)/configure.ac
	$(AM_V_GEN)cd .. && $(MAKE) $(AM_MAKEFLAGS) -C lib && \
	  $(MAKE) $(AM_MAKEFLAGS) src/basenc$(EXEEXT)
	$(AM_V_at)$(HELP2MAN) --no-info --include=$(srcdir)/basenc.x \
	  --output=$@-t ../src/basenc$(EXEEXT) && mv $@-t $@
endif
