/* Print messages.  The locale is set up only when one is needed.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/messages/report.h"

#include <errno.h>
#include <inttypes.h>
#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "error.h"
#include "intprops.h"
#include "progname.h"
#include "quote.h"
#include "quotearg.h"
#include "xvasprintf.h"

static char const *current_input;
static int64_t current_payload;
static void (*before_message) (void);

void
report_about (char const *input)
{
  current_input = input;
}

void
report_about_payload (int64_t number)
{
  current_payload = number;
}

void
report_before (void (*function) (void))
{
  before_message = function;
}

/* Only messages depend on the locale.  It is not loaded at startup, because
   that would take a large part of the time of a short command.  */
static void
use_locale (void)
{
  static bool loaded;
  int saved_errno = errno;
  if (!loaded)
    setlocale (LC_ALL, "");
  loaded = true;
  errno = saved_errno;
}

ATTRIBUTE_FORMAT ((printf, 2, 0))
static void
vreport (int errnum, char const *format, va_list arguments)
{
  use_locale ();
  char *message = xvasprintf (format, arguments);
  char payload[sizeof " (payload )" + INT_STRLEN_BOUND (int64_t)] = "";
  if (current_payload)
    snprintf (payload, sizeof payload, " (payload %" PRId64 ")",
              current_payload);
  if (before_message)
    before_message ();
  error (0, errnum, "%s%s%s%s",
         current_input ? quote_file (current_input) : "",
         current_input ? ": " : "", message, payload);
  free (message);
}

void
report (int errnum, char const *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  vreport (errnum, format, arguments);
  va_end (arguments);
}

void
fail (int errnum, char const *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  vreport (errnum, format, arguments);
  va_end (arguments);
  exit (EXIT_FAILURE);
}

void
fail_usage (char const *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  if (format)
    vreport (0, format, arguments);
  va_end (arguments);
  fprintf (stderr, "Try '%s --help' for more information.\n", program_name);
  exit (EXIT_FAILURE);
}

char const *
quote_argument (char const *argument)
{
  use_locale ();
  return quote (argument);
}

char const *
quote_file (char const *name)
{
  use_locale ();
  return quotearg_n_style_colon (0, shell_escape_quoting_style, name);
}
