# Build the program.  Included by the top-level Makefile.am.
# SPDX-License-Identifier: GPL-3.0-or-later

bin_PROGRAMS = src/basenc
src_basenc_SOURCES = \
  src/cli/conflicts.c src/cli/conflicts.h \
  src/cli/diagnose.c src/cli/diagnose.h \
  src/cli/help.c src/cli/help.h \
  src/cli/hint.c src/cli/hint.h \
  src/cli/options.c src/cli/options.h \
  src/cli/report.c src/cli/report.h \
  src/cli/trial.c src/cli/trial.h \
  src/io/attributes.c src/io/attributes.h \
  src/io/descriptor.c src/io/descriptor.h \
  src/io/output-file.c src/io/output-file.h \
  src/io/pump.c src/io/pump.h \
  src/io/recall.c src/io/recall.h \
  src/io/temporary.c src/io/temporary.h \
  src/io/unpack.c src/io/unpack.h \
  src/main.c

# gnulib has renamed most of these, so each stands under both its names.
LDADD = $(noinst_LIBRARIES) lib/libgnu.a $(LIBGMP) $(LIBICONV) $(LIBINTL) \
  $(LIBC32CONV) $(LIBUNISTRING) \
  $(LIB_ACL) $(QCOPY_ACL_LIB) \
  $(LIB_CLOCK_GETTIME) $(CLOCK_TIME_LIB) \
  $(LIB_GETRANDOM) $(GETRANDOM_LIB) \
  $(LIB_HARD_LOCALE) $(HARD_LOCALE_LIB) \
  $(LIB_MBRTOWC) $(MBRTOWC_LIB) \
  $(LIB_SETLOCALE_NULL) $(SETLOCALE_NULL_LIB)

# The core does no I/O, so that tests and fuzzers can drive it directly.
noinst_LIBRARIES = src/libcore.a
src_libcore_a_SOURCES = \
  src/codec/ascii85.c src/codec/ascii85.h \
  src/codec/base58.c src/codec/base58.h \
  src/codec/base58-lines.c src/codec/base58-lines.h \
  src/codec/batch.c src/codec/batch.h \
  src/codec/codec.h \
  src/codec/decoder.c src/codec/decoder.h \
  src/codec/encoder.c \
  src/codec/encoding.c src/codec/encoding.h \
  src/codec/escape.h \
  src/codec/escape-decoder.c \
  src/codec/escape-encoder.c \
  src/codec/line-batch.h \
  src/codec/plain-lines.c src/codec/plain-lines.h \
  src/codec/records.c src/codec/records.h \
  src/codec/rules.c src/codec/rules.h \
  src/codec/short-cuts.c src/codec/short-cuts.h \
  src/codec/spelling.c src/codec/spelling.h \
  src/codec/stencil.c src/codec/stencil.h \
  src/codec/survey.c src/codec/survey.h \
  src/codec/unicode.c src/codec/unicode.h \
  src/envelope/armour.c src/envelope/armour.h \
  src/envelope/auto.c src/envelope/auto.h \
  src/envelope/data-uri.c src/envelope/data-uri.h \
  src/envelope/detect.c src/envelope/detect.h \
  src/envelope/digest.c src/envelope/digest.h \
  src/envelope/envelope.c src/envelope/envelope.h \
  src/envelope/guard.c src/envelope/guard.h \
  src/envelope/jwt.c src/envelope/jwt.h \
  src/envelope/link.c src/envelope/link.h \
  src/envelope/mail/body.c src/envelope/mail/body.h \
  src/envelope/mail/boundary.c src/envelope/mail/boundary.h \
  src/envelope/mail/charset.c src/envelope/mail/charset.h \
  src/envelope/mail/field.c src/envelope/mail/field.h \
  src/envelope/mail/footer.c src/envelope/mail/footer.h \
  src/envelope/mail/header.c src/envelope/mail/header.h \
  src/envelope/mail/header-block.c src/envelope/mail/header-block.h \
  src/envelope/mail/labels.c src/envelope/mail/labels.h \
  src/envelope/mail/mailbox.c src/envelope/mail/mailbox.h \
  src/envelope/mail/message.c src/envelope/mail/message.h \
  src/envelope/mail/parameter.c src/envelope/mail/parameter.h \
  src/envelope/mail/part.c src/envelope/mail/part.h \
  src/envelope/mail/preamble.c src/envelope/mail/preamble.h \
  src/envelope/mail/words.c src/envelope/mail/words.h \
  src/envelope/marks.c src/envelope/marks.h \
  src/envelope/names.c src/envelope/names.h \
  src/envelope/page.c src/envelope/page.h \
  src/envelope/payload.c src/envelope/payload.h \
  src/envelope/pem.c src/envelope/pem.h \
  src/envelope/pem-line.c src/envelope/pem-line.h \
  src/envelope/prefix.c src/envelope/prefix.h \
  src/envelope/sign.c src/envelope/sign.h \
  src/envelope/uuencode.h \
  src/envelope/uuencode-reader.c \
  src/envelope/uuencode-writer.c \
  src/envelope/writer.c src/envelope/writer.h \
  src/kernel/arm/neon.h \
  src/kernel/encode-loop.h \
  src/kernel/escape-loop.h \
  src/kernel/kernel.c src/kernel/kernel.h \
  src/kernel/lanes.h \
  src/kernel/line-loop.h \
  src/kernel/pack-loop.h \
  src/kernel/portable.c src/kernel/portable.h \
  src/kernel/portable-text.c \
  src/kernel/scalar.h \
  src/kernel/shuffles.h \
  src/kernel/soft-breaks.h \
  src/kernel/translate-loop.h \
  src/kernel/x86/avx2.h \
  src/kernel/x86/avx512.h \
  src/pipeline.c src/pipeline.h \
  src/stream/chain.c src/stream/chain.h \
  src/stream/fault.h \
  src/stream/line.h \
  src/stream/sink.c src/stream/sink.h \
  src/stream/stage.c src/stream/stage.h \
  src/stream/stream.c src/stream/stream.h \
  src/stream/text.h

if NEON_KERNEL
src_libcore_a_SOURCES += \
  src/kernel/arm/neon-decode.c src/kernel/arm/neon-encode.c \
  src/kernel/arm/neon-text.c
endif

# Each x86 kernel is a library, so that it alone gets its compiler flags.
if AVX2_KERNEL
noinst_LIBRARIES += src/libavx2.a
src_libavx2_a_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS)
src_libavx2_a_SOURCES = src/kernel/x86/avx2-vector.h \
  src/kernel/x86/avx2-decode.c src/kernel/x86/avx2-encode.c \
  src/kernel/x86/avx2-text.c
endif

avx512_sources = src/kernel/x86/avx512-vector.h \
  src/kernel/x86/avx512-decode.c src/kernel/x86/avx512-encode.c \
  src/kernel/x86/avx512-text.c
if AVX512_KERNEL
noinst_LIBRARIES += src/libavx512.a
src_libavx512_a_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS)
src_libavx512_a_SOURCES = $(avx512_sources)
endif

# The links and the completions follow --program-prefix and its like.
if INSTALL_LINKS
link_names = base32 base64
endif
EXTRA_DIST += src/completion/_basenc src/completion/basenc
rename = sed '$(transform)'

install-exec-hook:
	links='$(link_names)'; for name in $$links; do \
	  link='$(DESTDIR)$(bindir)'/`echo $$name | $(rename)`$(EXEEXT); \
	  rm -f "$$link" && \
	  $(LN_S) `echo basenc | $(rename)`$(EXEEXT) "$$link" || exit; \
	done

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(bashcompletiondir)' '$(DESTDIR)$(zshcompletiondir)'
	name=`echo basenc | $(rename)`; \
	bash='$(DESTDIR)$(bashcompletiondir)'/$$name; \
	zsh='$(DESTDIR)$(zshcompletiondir)'/_$$name; \
	sed "s/ basenc\$$/ $$name/" $(srcdir)/src/completion/basenc >"$$bash" && \
	sed "s/ basenc\$$/ $$name/" $(srcdir)/src/completion/_basenc >"$$zsh" && \
	chmod 644 "$$bash" "$$zsh"

uninstall-local:
	links='$(link_names)'; for name in $$links; do \
	  rm -f '$(DESTDIR)$(bindir)'/`echo $$name | $(rename)`$(EXEEXT); \
	done
	name=`echo basenc | $(rename)`; \
	rm -f '$(DESTDIR)$(bashcompletiondir)'/$$name '$(DESTDIR)$(zshcompletiondir)'/_$$name
