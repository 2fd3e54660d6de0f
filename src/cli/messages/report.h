/* Print messages.  The locale is set up only when one is needed.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_REPORT_H
#define BASENC_CLI_MESSAGES_REPORT_H

#include <stdint.h>

#include "attribute.h"

/* From now on, start each message with the file name INPUT, if not null.  */
void report_about (char const *input);

/* From now on, end each message with the NUMBER of a payload, if not 0.  */
void report_about_payload (int64_t number);

/* Call FUNCTION before each message.  */
void report_before (void (*function) (void));

/* Print a line on standard error, after the program's name and with the
   description of ERRNUM if that is not 0.  */
void report (int errnum, char const *format, ...)
    ATTRIBUTE_FORMAT ((printf, 2, 3));

/* Likewise, and exit with a failure.  */
_Noreturn void fail (int errnum, char const *format, ...)
    ATTRIBUTE_FORMAT ((printf, 2, 3));

/* Report a usage error, suggest --help, and exit with a failure.  FORMAT is
   null if the error itself has been reported already.  */
_Noreturn void fail_usage (char const *format, ...)
    ATTRIBUTE_FORMAT ((printf, 1, 2));

/* Quote an argument or a file name for a message, as coreutils does.  The
   result lasts until the next call.  */
char const *quote_argument (char const *);
char const *quote_file (char const *);

#endif
