# The manual.  basenc(1) is made from --help and basenc.x.
# SPDX-License-Identifier: GPL-3.0-or-later

EXTRA_DIST = basenc.x options.sed
MAINTAINERCLEANFILES = $(srcdir)/basenc.1

dist_man_MANS = basenc-envelopes.7

# A cross build cannot run the program, so it has basenc(1) only if it comes
# from a tarball.
if HAVE_MANUAL
dist_man_MANS += basenc.1
endif

# The page depends on the program's sources, not on the program, so that a
# build from a tarball needs no help2man.
if !CROSS_COMPILING
$(srcdir)/basenc.1: $(srcdir)/basenc.x $(srcdir)/options.sed \
  $(top_srcdir)/src/cli/help.c $(top_srcdir)/configure.ac
	$(AM_V_GEN)cd .. && $(MAKE) $(AM_MAKEFLAGS) -C lib && \
	  $(MAKE) $(AM_MAKEFLAGS) src/basenc$(EXEEXT)
	$(AM_V_at)$(HELP2MAN) --no-info --include=$(srcdir)/basenc.x \
	  --output=$@-h ../src/basenc$(EXEEXT)
	$(AM_V_at)sed -f $(srcdir)/options.sed $@-h >$@-t && rm $@-h && mv $@-t $@
endif

# Automake renames the pages for --program-prefix and its relatives.  Do the
# same to their NAME lines and their references to each other.
install-data-hook:
	program=`echo basenc | sed '$(transform)'`; \
	envelopes=`echo basenc-envelopes | sed '$(transform)'`; \
	for page in '$(DESTDIR)$(man1dir)'/"$$program.1" \
	    '$(DESTDIR)$(man7dir)'/"$$envelopes.7"; do \
	  test "$$program" != basenc && test -f "$$page" || continue; \
	  sed -e "s/basenc\\\\-envelopes/$$envelopes/" \
	    -e "s/^basenc \\\\-/$$program \\\\-/" \
	    -e "s/^\\.BR basenc (1)/.BR $$program (1)/" "$$page" >"$$page-t" && \
	  chmod 644 "$$page-t" && mv "$$page-t" "$$page" || exit; \
	done
