# Build the program.  Included by the top-level Makefile.am.
# SPDX-License-Identifier: GPL-3.0-or-later

bin_PROGRAMS = src/basenc
src_basenc_SOURCES = \
  src/main.c \
  src/cli/conflicts.c src/cli/conflicts.h \
  src/cli/help.c src/cli/help.h \
  src/cli/options.c src/cli/options.h \
  src/cli/run.c src/cli/run.h \
  src/cli/messages/diagnose.c src/cli/messages/diagnose.h \
  src/cli/messages/hint.c src/cli/messages/hint.h \
  src/cli/messages/report.c src/cli/messages/report.h \
  src/cli/messages/trial.c src/cli/messages/trial.h \
  src/cli/messages/usage-hint.c src/cli/messages/usage-hint.h \
  src/io/descriptor.c src/io/descriptor.h \
  src/io/inlet.h \
  src/io/outlet.c src/io/outlet.h \
  src/io/pace.c src/io/pace.h \
  src/io/pump.c src/io/pump.h \
  src/io/rereader.c src/io/rereader.h \
  src/io/relay.c src/io/relay.h \
  src/io/files/attributes.c src/io/files/attributes.h \
  src/io/files/contents.c src/io/files/contents.h \
  src/io/files/output-file.c src/io/files/output-file.h \
  src/io/files/signals.c src/io/files/signals.h \
  src/io/files/temporary.c src/io/files/temporary.h \
  src/io/files/unpack.c src/io/files/unpack.h \
  src/io/folders/listing.c src/io/folders/listing.h \
  src/io/folders/maildir.c src/io/folders/maildir.h \
  src/io/folders/walk.c src/io/folders/walk.h

# gnulib has renamed most of these, so each stands under both its names.
LDADD = $(noinst_LIBRARIES) lib/libgnu.a $(LIBGMP) $(LIBICONV) $(LIBINTL) \
  $(LIBC32CONV) $(LIBMULTITHREAD) $(LIBUNISTRING) \
  $(LIB_ACL) $(QCOPY_ACL_LIB) \
  $(LIB_CLOCK_GETTIME) $(CLOCK_TIME_LIB) \
  $(LIB_GETRANDOM) $(GETRANDOM_LIB) \
  $(LIB_HARD_LOCALE) $(HARD_LOCALE_LIB) \
  $(LIB_MBRTOWC) $(MBRTOWC_LIB) \
  $(LIB_SETLOCALE_NULL) $(SETLOCALE_NULL_LIB)

# The core does no I/O, so that tests and fuzzers can drive it directly.
noinst_LIBRARIES = src/libcore.a
src_libcore_a_SOURCES = \
  src/pipeline.c src/pipeline.h \
  src/charset/byte-order-mark.c src/charset/byte-order-mark.h src/charset/charset.h \
  src/charset/converter.c src/charset/converter.h \
  src/charset/corrections.c \
  src/charset/labels.c \
  src/charset/layout.c \
  src/charset/legacy.c \
  src/charset/system.c \
  src/codec/codec.c src/codec/codec.h \
  src/codec/encoding.c src/codec/encoding.h \
  src/codec/base58/number.c src/codec/base58/number.h \
  src/codec/base58/short-records.c src/codec/base58/short-records.h \
  src/codec/escapes/decoder.c \
  src/codec/escapes/encoder.c \
  src/codec/escapes/escapes.h \
  src/codec/records/line-batch.h \
  src/codec/records/splitter.c src/codec/records/splitter.h \
  src/codec/symbols/ascii85.c src/codec/symbols/ascii85.h \
  src/codec/symbols/batch.c src/codec/symbols/batch.h \
  src/codec/symbols/decoder.c \
  src/codec/symbols/decoder-state.h \
  src/codec/symbols/encoder.c \
  src/codec/symbols/checks/runs.c src/codec/symbols/checks/runs.h \
  src/codec/symbols/rules.c src/codec/symbols/rules.h \
  src/codec/symbols/character.c src/codec/symbols/character.h \
  src/codec/symbols/checks/skips.c src/codec/symbols/checks/skips.h \
  src/codec/symbols/symbols.h \
  src/codec/symbols/short-cuts/choose.c src/codec/symbols/short-cuts/choose.h \
  src/codec/symbols/short-cuts/like-lines.c src/codec/symbols/short-cuts/like-lines.h \
  src/codec/symbols/short-cuts/plain-lines.c src/codec/symbols/short-cuts/plain-lines.h \
  src/codec/symbols/short-cuts/stencil.c src/codec/symbols/short-cuts/stencil.h \
  src/envelope/bare-reader.c src/envelope/bare-reader.h \
  src/envelope/envelope.h \
  src/envelope/frame-writer.c \
  src/envelope/search.c src/envelope/search.h \
  src/envelope/table.c src/envelope/table.h \
  src/envelope/formats/ending.c src/envelope/formats/ending.h \
  src/envelope/formats/formats.c src/envelope/formats/formats.h \
  src/envelope/formats/secrets.c src/envelope/formats/secrets.h \
  src/envelope/formats/svg.c src/envelope/formats/svg.h \
  src/envelope/mail/body.c src/envelope/mail/body.h \
  src/envelope/mail/body-start.c src/envelope/mail/body-start.h \
  src/envelope/mail/boundary.c src/envelope/mail/boundary.h \
  src/envelope/mail/footer.c src/envelope/mail/footer.h \
  src/envelope/mail/hidden-part.c src/envelope/mail/hidden-part.h \
  src/envelope/mail/message.c src/envelope/mail/message.h \
  src/envelope/mail/watch.c src/envelope/mail/watch.h \
  src/envelope/mail/headers/block.c src/envelope/mail/headers/block.h \
  src/envelope/mail/headers/encoded-words.c src/envelope/mail/headers/encoded-words.h \
  src/envelope/mail/headers/field.c src/envelope/mail/headers/field.h \
  src/envelope/mail/headers/summary.c src/envelope/mail/headers/summary.h \
  src/envelope/mail/headers/parameter.c \
  src/envelope/mail/headers/part.c src/envelope/mail/headers/part.h \
  src/envelope/mail/headers/text-envelope.c \
  src/envelope/mail/storage/chunks.c \
  src/envelope/mail/storage/from-line.c \
  src/envelope/mail/storage/http.c \
  src/envelope/mail/storage/mailbox.c \
  src/envelope/mail/storage/preamble.c src/envelope/mail/storage/storage.h \
  src/envelope/payload/choice.c src/envelope/payload/choice.h \
  src/envelope/payload/columns.c src/envelope/payload/columns.h \
  src/envelope/payload/conduit.c src/envelope/payload/conduit.h \
  src/envelope/payload/filter.c src/envelope/payload/filter.h \
  src/envelope/payload/media-types.c src/envelope/payload/media-types.h \
  src/envelope/payload/names.c src/envelope/payload/names.h \
  src/envelope/payload/payload.h \
  src/envelope/pem/check.c \
  src/envelope/pem/labels.c \
  src/envelope/pem/lines.c \
  src/envelope/pem/pem.h \
  src/envelope/pem/pgp-checksum.c \
  src/envelope/pem/reader.c \
  src/envelope/pem/rewriter.c \
  src/envelope/pem/writer.c \
  src/envelope/token/digest.c \
  src/envelope/token/download-link.c \
  src/envelope/token/jwt.c \
  src/envelope/token/prefix.c \
  src/envelope/token/reader.c \
  src/envelope/token/token.h \
  src/envelope/uri/context/context.c src/envelope/uri/context/context.h \
  src/envelope/uri/context/languages.c src/envelope/uri/context/languages.h \
  src/envelope/uri/context/syntax.c src/envelope/uri/context/syntax.h \
  src/envelope/uri/cursor.c src/envelope/uri/cursor.h \
  src/envelope/uri/data-uri.c src/envelope/uri/data-uri.h \
  src/envelope/uri/end/ahead.c src/envelope/uri/end/ahead.h \
  src/envelope/uri/end/base64.c src/envelope/uri/end/base64.h \
  src/envelope/uri/end/percent.c src/envelope/uri/end/percent.h \
  src/envelope/uri/end/step.h \
  src/envelope/uri/lone.c \
  src/envelope/uri/page.c \
  src/envelope/uri/page-start.c src/envelope/uri/page-start.h \
  src/envelope/uri/uri-payload.c src/envelope/uri/uri-payload.h \
  src/envelope/uuencode/begin-line.c \
  src/envelope/uuencode/reader.c \
  src/envelope/uuencode/uuencode.h \
  src/envelope/uuencode/writer.c \
  src/kernel/dispatch.c src/kernel/dispatch.h \
  src/kernel/kernel.h \
  src/kernel/portable.c \
  src/kernel/portable-text.c src/kernel/portable-text.h \
  src/kernel/arm/neon.h \
  src/kernel/common/decode-loop.h \
  src/kernel/common/encode-loop.h \
  src/kernel/common/escape-loop.h \
  src/kernel/common/lanes.h \
  src/kernel/common/line-loop.h \
  src/kernel/common/needle-loop.h \
  src/kernel/common/pack-loop.h \
  src/kernel/common/scalar.h \
  src/kernel/common/shuffles.h \
  src/kernel/common/soft-breaks.h \
  src/kernel/common/encode-stride-loop.h \
  src/kernel/common/translate-loop.h \
  src/kernel/x86/avx512.h \
  src/recognise/auto-reader.c src/recognise/auto-reader.h \
  src/recognise/checksum.c \
  src/recognise/doubtful-data.c src/recognise/doubtful-data.h \
  src/recognise/dump.c \
  src/recognise/envelope-kind.c src/recognise/envelope-kind.h \
  src/recognise/guard.c src/recognise/guard.h src/recognise/hex-signs.h \
  src/recognise/not-data.c src/recognise/not-data.h src/recognise/sign.h \
  src/stream/chain.c src/stream/chain.h \
  src/stream/collector.c src/stream/collector.h \
  src/stream/fault.h src/stream/faults.def \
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
pshufb_sources = src/kernel/x86/pshufb-vector.h \
  src/kernel/x86/pshufb-decode.c src/kernel/x86/pshufb-encode.c \
  src/kernel/x86/pshufb-text.c
if SSSE3_KERNEL
noinst_LIBRARIES += src/libssse3.a
src_libssse3_a_CFLAGS = $(AM_CFLAGS) $(SSSE3_CFLAGS) -DBUILDING_SSSE3
src_libssse3_a_SOURCES = $(pshufb_sources)
endif
if AVX2_KERNEL
noinst_LIBRARIES += src/libavx2.a
src_libavx2_a_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS)
src_libavx2_a_SOURCES = $(pshufb_sources)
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

# Call the shell function 'handle' for each completion that has a directory,
# with its source, that directory, and its installed name.
for_each_completion = \
  name=`echo basenc | $(rename)`; \
  { test -z '$(bashcompletiondir)' || \
    handle basenc '$(DESTDIR)$(bashcompletiondir)' "$$name"; } && \
  { test -z '$(zshcompletiondir)' || \
    handle _basenc '$(DESTDIR)$(zshcompletiondir)' "_$$name"; }

install-data-local:
	handle () { \
	  $(MKDIR_P) "$$2" && \
	  sed "s/ basenc\$$/ $$name/" "$(srcdir)/src/completion/$$1" >"$$2/$$3" && \
	  chmod 644 "$$2/$$3"; \
	}; $(for_each_completion)

uninstall-local:
	links='$(link_names)'; for name in $$links; do \
	  rm -f '$(DESTDIR)$(bindir)'/`echo $$name | $(rename)`$(EXEEXT); \
	done
	handle () { rm -f "$$2/$$3"; }; $(for_each_completion)
