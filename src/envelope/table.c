/* The envelopes, as data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/table.h"

#include <string.h>

#include "envelope/envelope.h"
#include "envelope/pem/pem.h"
#include "envelope/search.h"
#include "envelope/token/token.h"
#include "envelope/uuencode/uuencode.h"

/* A final dash, or five in a row, would be taken for those of the marker.  */
static bool
is_pem_label (char const *label)
{
  return *label && label[strlen (label) - 1] != '-'
         && !strstr (label, PEM_DASHES);
}

/* A ',' would start the data, and a '#' would end the URI.  Before any
   parameters comes a type and a subtype, or nothing, which means text/plain.
   The caller replaces "auto".  */
static bool
is_uri_label (char const *label)
{
  size_t const size = strcspn (label, ";");
  size_t const slash = strcspn (label, "/");
  return !strpbrk (label, ",#")
         && (size == 0 || (0 < slash && slash + 1 < size)
             || strcmp (label, "auto") == 0);
}

static bool
is_digest_label (char const *label)
{
  return digest_size (span_of (label)) > 0;
}

static bool
is_file_label (char const *label)
{
  return span_size (span_trim (span_of (label))) > 0;
}

#define ONE_LINE                                       \
  .fixed_width = true, .reader_new = token_reader_new, \
  .writer_new = frame_writer_new

/* clang-format off */
struct envelope const envelopes[ENVELOPE_COUNT] = {
  [ENVELOPE_PEM] = { .id = ENVELOPE_PEM,
    .name = "pem", .noun = "PEM", .width = PEM_WIDTH, .starts = START_PEM_LINE,
    .reader_new = pem_reader_new, .writer_new = pem_writer_new,
    .accepts_label = is_pem_label, .example_label = "CERTIFICATE" },
  [ENVELOPE_DATA_URI] = { .id = ENVELOPE_DATA_URI,
    .name = "data-uri", .noun = "a data URI", .fixed_width = true,
    .reader_new = uri_reader_new, .writer_new = frame_writer_new,
    .accepts_label = is_uri_label, .default_label = "application/octet-stream",
    .prefix = "data:", .starts = START_BASE64_URI },
  [ENVELOPE_MIME] = { .id = ENVELOPE_MIME,
    .name = "mime", .noun = "a mail message", .width = MIME_WIDTH,
    .reader_new = mailbox_reader_new },
  [ENVELOPE_BASIC] = { .id = ENVELOPE_BASIC,
    .name = "basic", .noun = "HTTP Basic credentials", ONE_LINE,
    .prefix = "Basic ", .credentials = true },
  [ENVELOPE_THUNDER] = { .id = ENVELOPE_THUNDER,
    .name = "thunder", .noun = "a thunder link", ONE_LINE,
    .prefix = "thunder://", .opening = "AA", .closing = "ZZ",
    .filter_new = download_link_filter_new, .stray_slash = true },
  [ENVELOPE_FLASHGET] = { .id = ENVELOPE_FLASHGET,
    .name = "flashget", .noun = "a flashget link", ONE_LINE,
    .prefix = "flashget://", .opening = "[FLASHGET]", .closing = "[FLASHGET]",
    .filter_new = download_link_filter_new, .terminator = '&',
    .stray_slash = true },
  [ENVELOPE_QQDL] = { .id = ENVELOPE_QQDL,
    .name = "qqdl", .noun = "a qqdl link", ONE_LINE,
    .prefix = "qqdl://", .stray_slash = true },
  [ENVELOPE_AUTO] = { .id = ENVELOPE_AUTO,
    .name = "auto" },
  [ENVELOPE_UUENCODE] = { .id = ENVELOPE_UUENCODE,
    .name = "uuencode", .noun = "a uuencoded file",
    .width = UU_LINE_SYMBOLS, .fixed_width = true, .starts = START_UU_FILE,
    .reader_new = uu_reader_new, .writer_new = uu_writer_new,
    .accepts_label = is_file_label, .default_label = "data" },
  [ENVELOPE_HEADER] = { .id = ENVELOPE_HEADER,
    .name = "header", .noun = "a header with encoded words",
    .width = WORD_WIDTH, .fixed_width = true,
    .reader_new = header_reader_new, .writer_new = header_writer_new },
  [ENVELOPE_JWT] = { .id = ENVELOPE_JWT,
    .name = "jwt", .noun = "a JWT", .encoding = BASE64URL, .fixed_width = true,
    .reader_new = jwt_reader_new, .prefix = "Bearer ", .credentials = true },
  [ENVELOPE_SRI] = { .id = ENVELOPE_SRI,
    .name = "sri", .noun = "an integrity value", .fixed_width = true,
    .reader_new = token_reader_new, .writer_new = digest_writer_new,
    .accepts_label = is_digest_label, .example_label = "sha256",
    .prefix = "sha256-", .holds_list = true, .filter_new = digest_filter_new,
    .terminator = '?' },
  [ENVELOPE_PAGE] = { .id = ENVELOPE_PAGE,
    .name = "page", .noun = "a text with data URIs", .width = MIME_WIDTH,
    .starts = START_BASE64_URI, .reader_new = page_reader_new },
};
/* clang-format on */

bool
label_is_safe (struct envelope const *envelope, char const *label)
{
  for (char const *p = label; *p; p++)
    if (c_iscntrl (*p))
      return false;
  return envelope->accepts_label (label);
}
