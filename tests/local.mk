# The test suite.  Included by the top-level Makefile.am.
# SPDX-License-Identifier: GPL-3.0-or-later

# Set TEST_RUNNER to an emulator to test a program built for another CPU, and
# TEST_SECONDS in the environment to change the time limit of each test.
AM_TESTS_ENVIRONMENT = \
  abs_srcdir='$(abs_srcdir)' abs_builddir='$(abs_builddir)' \
  TEST_RUNNER='$(TEST_RUNNER)'; export abs_srcdir abs_builddir TEST_RUNNER;
TEST_EXTENSIONS = .sh
run_test = $(TEST_RUNNER) tests/runner$(EXEEXT)
LOG_COMPILER = $(run_test) $(TEST_RUNNER)
SH_LOG_COMPILER = $(run_test) $(SHELL)

core_tests = \
  tests/core/against-gnulib \
  tests/core/kernels \
  tests/core/pace \
  tests/core/properties \
  tests/fuzz/replay

transcript_tests = \
  tests/transcripts/ascii85.sh \
  tests/transcripts/checks.sh \
  tests/transcripts/decoding.sh \
  tests/transcripts/encoding.sh \
  tests/transcripts/fields.sh \
  tests/transcripts/filters.sh \
  tests/transcripts/forgiving.sh \
  tests/transcripts/header.sh \
  tests/transcripts/hints.sh \
  tests/transcripts/inbox.sh \
  tests/transcripts/links.sh \
  tests/transcripts/mail-slips.sh \
  tests/transcripts/mail.sh \
  tests/transcripts/not-data.sh \
  tests/transcripts/page-context.sh \
  tests/transcripts/pages.sh \
  tests/transcripts/pem.sh \
  tests/transcripts/percent.sh \
  tests/transcripts/quoted-printable.sh \
  tests/transcripts/recoding.sh \
  tests/transcripts/records.sh \
  tests/transcripts/search.sh \
  tests/transcripts/strict.sh \
  tests/transcripts/to-pem.sh \
  tests/transcripts/tokens.sh \
  tests/transcripts/unattended-mail.sh \
  tests/transcripts/usage.sh \
  tests/transcripts/uuencode.sh \
  tests/transcripts/whole-mail.sh

system_tests = \
  tests/system/abbreviations.sh \
  tests/system/access-lists.sh \
  tests/system/base58-limits.sh \
  tests/system/ca-bundle.sh \
  tests/system/charsets.sh \
  tests/system/credentials.sh \
  tests/system/check-tree.sh \
  tests/system/completion.sh \
  tests/system/cpu-features.sh \
  tests/system/decoded-secrets.sh \
  tests/system/descriptors.sh \
  tests/system/discarded-file.sh \
  tests/system/early-output.sh \
  tests/system/examples.sh \
  tests/system/failing-calls.sh \
  tests/system/faults.sh \
  tests/system/folders.sh \
  tests/system/from-lines.sh \
  tests/system/harmless-signals.sh \
  tests/system/header-slips.sh \
  tests/system/input-modes.sh \
  tests/system/labels.sh \
  tests/system/large-input.sh \
  tests/system/long-messages.sh \
  tests/system/lease.sh \
  tests/system/mailbox-text.sh \
  tests/system/manual.sh \
  tests/system/names.sh \
  tests/system/option-pairs.sh \
  tests/system/output-file.sh \
  tests/system/output-owner.sh \
  tests/system/padded-jwt.sh \
  tests/system/page-languages.sh \
  tests/system/peer-checksums.sh \
  tests/system/peer-dumps.sh \
  tests/system/peer-gnu-damage.sh \
  tests/system/peer-gnu.sh \
  tests/system/peer-gpg.sh \
  tests/system/peer-keytool.sh \
  tests/system/peer-mpack.sh \
  tests/system/peer-openssl.sh \
  tests/system/peer-parallel.sh \
  tests/system/peer-python-mailbox.sh \
  tests/system/peer-python.sh \
  tests/system/peer-qprint.sh \
  tests/system/peer-sharutils.sh \
  tests/system/peer-ssh.sh \
  tests/system/picky-files.sh \
  tests/system/planted.sh \
  tests/system/preambles.sh \
  tests/system/private-key.sh \
  tests/system/process-1.sh \
  tests/system/runner.sh \
  tests/system/save-pdfs.sh \
  tests/system/slips.sh \
  tests/system/stalled-reader.sh \
  tests/system/stars.sh \
  tests/system/terminal.sh \
  tests/system/thai.sh \
  tests/system/threads.sh \
  tests/system/unattended.sh \
  tests/system/unique.sh \
  tests/system/unpack.sh \
  tests/system/wrappers.sh

TESTS = $(core_tests) $(transcript_tests) $(system_tests)
EXTRA_DIST += $(transcript_tests) $(transcript_tests:.sh=.expected) \
  $(system_tests) tests/init.sh tests/transcript.sh tests/samples \
  tests/system/advice.sh tests/system/gnu.sh tests/system/modes.sh \
  tests/system/picky-files.c tests/system/planted.py \
  tests/system/failing-calls.c tests/system/failing-calls.py \
  tests/system/terminal.py tests/system/formats.py tests/system/mailboxes.py \
  tests/system/header-slips.py tests/system/option-pairs.py \
  tests/system/mailbox-text.py \
  tests/system/page-languages.py \
  tests/system/stalled-reader.py tests/system/interrupted.py \
  tests/system/harmless-signals.py tests/system/process-1.py tests/system/slips.py \
  tests/system/specimens.py \
  tests/system/make-mail.py tests/system/untidy_mail.py tests/system/wrappers.py \
  tests/fuzz/dictionary tests/fuzz/seeds

check_PROGRAMS = $(core_tests) tests/runner \
  tests/system/flaky-basenc tests/system/has-charset \
  tests/system/libc-features tests/system/tiny-basenc
tests_system_flaky_basenc_SOURCES = \
  $(src_basenc_SOURCES) tests/system/flaky-io.c
tests_system_tiny_basenc_SOURCES = $(src_basenc_SOURCES) tests/system/thread-spy.c
tests_system_tiny_basenc_CFLAGS =
tests_system_tiny_basenc_CPPFLAGS = $(AM_CPPFLAGS) \
  -DPUMP_UNIT=1 -DFAKE_CLOCKS \
  -Dpthread_create=spied_pthread_create -Dpthread_join=spied_pthread_join

# The tests are not held to the warnings that src/ is.
check_LIBRARIES = tests/libharness.a
tests_libharness_a_CFLAGS =
tests_libharness_a_SOURCES = \
  tests/core/harness.c tests/core/harness.h \
  tests/core/invariants.c tests/core/invariants.h \
  tests/fuzz/targets.c tests/fuzz/targets.h
harness = $(check_LIBRARIES) $(LDADD)

if HAVE_SIMDE
check_LIBRARIES += tests/libemulation.a
tests_libemulation_a_SOURCES = $(avx512_sources) tests/core/emulation/immintrin.h
tests_libemulation_a_CFLAGS = $(EMULATION_CFLAGS)
tests_libemulation_a_CPPFLAGS = -I$(srcdir)/tests/core/emulation $(AM_CPPFLAGS) \
  -Davx512_kernel=emulated_avx512_kernel -Davx512_encode=emulated_avx512_encode \
  -Davx512_find_line=emulated_avx512_find_line \
  -Davx512_find_ends=emulated_avx512_find_ends \
  -Davx512_count_byte=emulated_avx512_count_byte \
  -Davx512_find_needle=emulated_avx512_find_needle \
  -Davx512_escape=emulated_avx512_escape -Davx512_unescape=emulated_avx512_unescape
endif

tests_runner_CFLAGS =
tests_core_against_gnulib_CFLAGS =
tests_core_against_gnulib_LDADD = $(harness)
tests_core_kernels_CFLAGS =
tests_core_kernels_LDADD = $(harness)
tests_core_pace_CFLAGS =
tests_core_pace_CPPFLAGS = $(AM_CPPFLAGS) -DFAKE_CLOCKS
tests_core_pace_LDADD = $(harness)
tests_core_pace_SOURCES = tests/core/pace.c src/io/pace.c
tests_core_properties_CFLAGS =
tests_core_properties_LDADD = $(harness)
tests_fuzz_replay_CFLAGS =
tests_fuzz_replay_LDADD = $(harness)

# Built by 'make fuzz', in a tree of its own.
EXTRA_PROGRAMS = tests/fuzz/decoders tests/fuzz/envelopes tests/fuzz/quoted
CLEANFILES += $(EXTRA_PROGRAMS)
tests_fuzz_decoders_SOURCES = tests/fuzz/entry.c
tests_fuzz_decoders_CFLAGS = -fsanitize=fuzzer -DTARGET=fuzz_decoders
tests_fuzz_decoders_LDADD = $(harness)
tests_fuzz_envelopes_SOURCES = tests/fuzz/entry.c
tests_fuzz_envelopes_CFLAGS = -fsanitize=fuzzer -DTARGET=fuzz_envelopes
tests_fuzz_envelopes_LDADD = $(harness)
tests_fuzz_quoted_SOURCES = tests/fuzz/entry.c
tests_fuzz_quoted_CFLAGS = -fsanitize=fuzzer -DTARGET=fuzz_quoted
tests_fuzz_quoted_LDADD = $(harness)
