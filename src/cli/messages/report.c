/* Print messages.  The locale is set up only when one is needed.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/messages/report.h"

#include <errno.h>
#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "error.h"
#include "progname.h"
#include "quote.h"
#include "quotearg.h"

static char const *subject;
static void (*prepare) (void);

void
report_about (char const *input)
{
  subject = input;
}

void
report_before (void (*function) (void))
{
  prepare = function;
}

/* Loading a locale would be a large part of a short run.  */
static void
use_locale (void)
{
  int saved_errno = errno;
  setlocale (LC_ALL, "");
  errno = saved_errno;
}

ATTRIBUTE_FORMAT ((printf, 2, 0))
static void
vreport (int errnum, char const *format, va_list arguments)
{
  char message[8192];
  use_locale ();
  vsnprintf (message, sizeof message, format, arguments);
  if (prepare)
    prepare ();
  error (0, errnum, "%s%s%s", subject ? quote_file (subject) : "",
         subject ? ": " : "", message);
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
