/* Common media types, and their extensions.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload/media-types.h"

#include <string.h>

#define OFFICE "application/vnd.openxmlformats-officedocument."

/* A lookup by type or by extension takes the first row that matches, so the
   preferred spellings come first.  */
static struct
{
  char const *type;
  char const *extension;
} const types[] = {
  { "application/gzip", "gz" },
  { "application/json", "json" },
  { "application/mbox", "mbox" },
  { "application/ms-tnef", "tnef" },
  { "application/msword", "doc" },
  { "application/pdf", "pdf" },
  { "application/pgp-signature", "asc" },
  { "application/pkcs7-signature", "p7s" },
  { "application/rtf", "rtf" },
  { "application/vnd.ms-excel", "xls" },
  { "application/vnd.ms-fontobject", "eot" },
  { "application/vnd.ms-powerpoint", "ppt" },
  { "application/vnd.oasis.opendocument.spreadsheet", "ods" },
  { "application/vnd.oasis.opendocument.text", "odt" },
  { "application/wasm", "wasm" },
  { "application/x-tar", "tar" },
  { "application/xml", "xml" },
  { "application/zip", "zip" },
  { "audio/mpeg", "mp3" },
  { "audio/ogg", "ogg" },
  { "audio/wav", "wav" },
  { "font/otf", "otf" },
  { "font/ttf", "ttf" },
  { "font/woff", "woff" },
  { "font/woff2", "woff2" },
  { "image/avif", "avif" },
  { "image/bmp", "bmp" },
  { "image/gif", "gif" },
  { "image/heic", "heic" },
  { "image/jpeg", "jpg" },
  { "image/png", "png" },
  { "image/svg+xml", "svg" },
  { "image/tiff", "tif" },
  { "image/vnd.microsoft.icon", "ico" },
  { "image/webp", "webp" },
  { "message/rfc822", "eml" },
  { "text/calendar", "ics" },
  { "text/css", "css" },
  { "text/csv", "csv" },
  { "text/html", "html" },
  { "text/javascript", "js" },
  { "text/markdown", "md" },
  { "text/plain", "txt" },
  { "text/vcard", "vcf" },
  { "video/mp4", "mp4" },
  { "video/webm", "webm" },
  { OFFICE "presentationml.presentation", "pptx" },
  { OFFICE "spreadsheetml.sheet", "xlsx" },
  { OFFICE "wordprocessingml.document", "docx" },

  /* Other spellings.  */
  { "image/jpeg", "jpeg" },
  { "image/tiff", "tiff" },
  { "text/html", "htm" },
  { "text/javascript", "mjs" },
  { "application/font-woff", "woff" },
  { "application/javascript", "js" },
  { "application/x-font-ttf", "ttf" },
  { "application/x-font-woff", "woff" },
  { "application/x-gzip", "gz" },
  { "application/x-pkcs7-signature", "p7s" },
  { "application/x-zip-compressed", "zip" },
  { "image/jpg", "jpg" },
  { "image/x-icon", "ico" },
  { "text/x-vcard", "vcf" },
  { "text/xml", "xml" },
};

char const *
extension_of_type (struct span type)
{
  for (size_t i = 0; i < sizeof types / sizeof *types; i++)
    if (span_is_caseless (type, types[i].type))
      return types[i].extension;
  return NULL;
}

char const *
type_of_file (char const *name)
{
  char const *dot = strrchr (name, '.');
  for (size_t i = 0; dot && i < sizeof types / sizeof *types; i++)
    if (span_is_caseless (span_of (dot + 1), types[i].extension))
      return types[i].type;
  return NULL;
}
