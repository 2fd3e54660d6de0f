/* What the label of a PEM block says about it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem/pem.h"

#include "envelope/payload/names.h"

enum
{
  PUBLIC_DER = PEM_PUBLIC | PEM_DER,
  DER_KEY = PEM_DER | PEM_KEY
};

/* The first row that matches counts.  A '*' stands for any text.  The labels
   that mean DER are those of RFC 7468 and of OpenSSL.  */
static struct
{
  char const *pattern;
  int traits;
} const labels[] = {
  { "CERTIFICATE", PUBLIC_DER },
  { "TRUSTED CERTIFICATE", PUBLIC_DER | PEM_MAY_GO_ON },
  { "ATTRIBUTE CERTIFICATE", PUBLIC_DER },
  { "X509 CERTIFICATE", PUBLIC_DER },
  { "X.509 CERTIFICATE", PUBLIC_DER },
  { "CERTIFICATE CHAIN", PUBLIC_DER | PEM_MAY_GO_ON },
  { "CERTIFICATE REQUEST", PUBLIC_DER },
  { "NEW CERTIFICATE REQUEST", PUBLIC_DER },
  { "X509 CRL", PUBLIC_DER },
  { "CRL", PUBLIC_DER },
  { "PKCS7", PUBLIC_DER },
  { "PKCS #7 SIGNED DATA", PUBLIC_DER },
  { "CMS", PUBLIC_DER },
  { "DH PARAMETERS", PUBLIC_DER },
  { "X9.42 DH PARAMETERS", PUBLIC_DER },
  { "DSA PARAMETERS", PUBLIC_DER },
  { "EC PARAMETERS", PUBLIC_DER },
  { "SM2 PARAMETERS", PUBLIC_DER },

  { "PUBLIC KEY", PEM_PUBLIC | DER_KEY },
  { "RSA PUBLIC KEY", PEM_PUBLIC | DER_KEY },
  { "DSA PUBLIC KEY", PEM_PUBLIC | DER_KEY },
  { "ECDSA PUBLIC KEY", PEM_PUBLIC | DER_KEY },
  { "PRIVATE KEY", DER_KEY },
  { "ENCRYPTED PRIVATE KEY", DER_KEY },
  { "ANY PRIVATE KEY", DER_KEY },
  { "RSA PRIVATE KEY", DER_KEY },
  { "DSA PRIVATE KEY", DER_KEY },
  { "EC PRIVATE KEY", DER_KEY },
  { "SM2 PRIVATE KEY", DER_KEY },
  { "PKCS12", PEM_DER },
  { "SSL SESSION PARAMETERS", PEM_DER },

  { "PGP SIGNED MESSAGE", PEM_PUBLIC | PEM_OPENPGP | PEM_SIGNED_TEXT },
  { "PGP PUBLIC KEY BLOCK", PEM_PUBLIC | PEM_OPENPGP },
  { "PGP SIGNATURE", PEM_PUBLIC | PEM_OPENPGP },
  { "PGP MESSAGE*", PEM_PUBLIC | PEM_OPENPGP },
  { "PGP *", PEM_OPENPGP },
  { "OpenVPN Static key V1", PEM_HEX },

  /* Other programs make labels of their own, such as "SSH SIGNATURE".  */
  { "*PRIVATE*", 0 },
  { "*SECRET*", 0 },
  { "*PUBLIC KEY", PEM_PUBLIC },
  { "*CERTIFICATE", PEM_PUBLIC },
  { "*SIGNATURE", PEM_PUBLIC },
  { "*MESSAGE", PEM_PUBLIC },
  { "*", 0 },
};

int
pem_traits (struct span label)
{
  int i = 0;
  while (!name_matches (label, labels[i].pattern))
    i++;
  return labels[i].traits;
}
