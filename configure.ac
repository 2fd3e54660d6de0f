# Process this file with ./bootstrap to make the configure script.
# SPDX-License-Identifier: GPL-3.0-or-later

AC_PREREQ([2.71])
AC_INIT([basenc], [1.7])
AC_CONFIG_SRCDIR([src/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([lib/m4])
AC_CONFIG_HEADERS([lib/config.h])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects])
AM_SILENT_RULES([yes])

AC_PROG_CC
gl_EARLY

# On Linux, src/io/files/attributes.c copies access lists itself.  The libraries
# that gnulib would use for that would slow every start.
AS_CASE([$host_os], [linux*], [: ${enable_acl=no} ${enable_xattr=no}])

gl_INIT
AC_PROG_LN_S
AC_C_BIGENDIAN
AC_CHECK_HEADERS_ONCE([sys/platform/x86.h sys/xattr.h])
AC_CHECK_FUNCS_ONCE([renameat2])
AM_MISSING_PROG([HELP2MAN], [help2man])
AM_CONDITIONAL([CROSS_COMPILING], [test "$cross_compiling" = yes])
AM_CONDITIONAL([HAVE_MANUAL],
  [test "$cross_compiling" != yes || test -f "$srcdir/man/basenc.1"])

AC_ARG_ENABLE([links],
  [AS_HELP_STRING([--enable-links],
     [also install the program under the names base64 and base32])])
AM_CONDITIONAL([INSTALL_LINKS], [test "$enable_links" = yes])

# BASENC_COMPLETION_DIR(SHELL, DEFAULT)
# Set SHELLcompletiondir.  It is empty if the completion is not to be installed.
AC_DEFUN([BASENC_COMPLETION_DIR],
  [AC_ARG_WITH([$1-completion-dir],
     [AS_HELP_STRING([--with-$1-completion-dir=DIR],
        [where $1 completion goes, or "no" for nowhere @<:@DATADIR/$2@:>@])])
   AS_CASE([$with_$1_completion_dir],
     [no], [$1completiondir=],
     [yes | ''], [$1completiondir='${datadir}/$2'],
     [$1completiondir=$with_$1_completion_dir])
   AC_SUBST([$1completiondir])])

BASENC_COMPLETION_DIR([bash], [bash-completion/completions])
BASENC_COMPLETION_DIR([zsh], [zsh/site-functions])

## Loading GMP's shared library is half of what a short run adds to an empty
## program, so link the static one if that works.

AC_ARG_ENABLE([static-gmp],
  [AS_HELP_STRING([--disable-static-gmp], [link GMP as a shared library])])
AS_IF([test "$enable_static_gmp" != no && test "$LIBGMP" = -lgmp],
  [AC_CACHE_CHECK([whether GMP links statically], [basenc_cv_static_gmp],
     [basenc_saved_LIBS=$LIBS
      LIBS="$LIBS -l:libgmp.a"
      AC_LINK_IFELSE(
        [AC_LANG_PROGRAM([[#include <gmp.h>]],
           [[return mpn_get_str (0, 58, 0, mpn_set_str (0, 0, 0, 58));]])],
        [basenc_cv_static_gmp=yes], [basenc_cv_static_gmp=no])
      LIBS=$basenc_saved_LIBS])
   AS_IF([test $basenc_cv_static_gmp = yes], [LIBGMP=-l:libgmp.a])])

## Vector kernels.  Only their own files get the flags that enable them.

AC_ARG_ENABLE([vector],
  [AS_HELP_STRING([--disable-vector], [build only the portable kernel])])

# BASENC_KERNEL(NAME, FLAGS, HEADER, BODY)
# If BODY links with FLAGS, define NAME_KERNEL and set NAME_CFLAGS.
AC_DEFUN([BASENC_KERNEL],
  [AC_CACHE_CHECK([whether to build the $1 kernel], [basenc_cv_kernel_$1],
     [basenc_cv_kernel_$1=no
      basenc_saved_CFLAGS=$CFLAGS
      CFLAGS="$CFLAGS $2"
      AS_IF([test "$enable_vector" != no],
        [AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <$3>]], [[$4]])],
           [basenc_cv_kernel_$1=yes])])
      CFLAGS=$basenc_saved_CFLAGS])
   AS_IF([test $basenc_cv_kernel_$1 = yes],
     [AC_DEFINE([$1_KERNEL], [1], [Define to build the $1 kernel.])])
   AC_SUBST([$1_CFLAGS], ['$2'])
   AM_CONDITIONAL([$1_KERNEL], [test $basenc_cv_kernel_$1 = yes])])

BASENC_KERNEL([SSSE3], [-mssse3], [immintrin.h],
  [static volatile __m128i v;
   v = _mm_shuffle_epi8 (v, v);
   return __builtin_cpu_supports ("ssse3");])
BASENC_KERNEL([AVX2], [-mavx2], [immintrin.h],
  [static volatile __m256i v;
   v = _mm256_shuffle_epi8 (v, _mm256_loadu2_m128i (0, 0));
   return __builtin_cpu_supports ("avx2");])
BASENC_KERNEL([AVX512], [-mavx512bw -mavx512vbmi -mavx512vbmi2], [immintrin.h],
  [static volatile __m512i v;
   v = _mm512_multishift_epi64_epi8 (v, v);
   v = _mm512_maskz_compress_epi8 (1, v);
   return __builtin_cpu_supports ("avx512vbmi2");])
BASENC_KERNEL([NEON], [], [arm_neon.h],
  [#ifndef __AARCH64EL__
    #error "the kernel is for little-endian aarch64"
   #endif
   return vmaxvq_u8 (vdupq_n_u8 (0));])

# With SIMDe, the tests run the AVX-512 kernel on any CPU.
have_simde=no
AS_IF([test $basenc_cv_kernel_AVX512 = yes],
  [AC_CHECK_HEADER([simde/x86/avx512/multishift.h],
     [have_simde=yes
      AC_DEFINE([HAVE_SIMDE], [1], [Define if the tests can use SIMDe.])
      gl_WARN_ADD([-Wno-psabi], [EMULATION_CFLAGS])
      gl_WARN_ADD([-fwrapv], [EMULATION_CFLAGS])])])
AM_CONDITIONAL([HAVE_SIMDE], [test $have_simde = yes])

## Warnings, for developers.

AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror],
     [turn on many compiler warnings for src/ and make them errors])])
AS_IF([test "$enable_werror" = yes],
  [gl_MANYWARN_ALL_GCC([all_warnings])
   # These judge system headers or the optimizer's choices, not our code.
   unwanted='-Wsystem-headers -Winline -Wstrict-overflow -fanalyzer'
   for attribute in cold const malloc pure; do
     unwanted="$unwanted -Wsuggest-attribute=$attribute"
   done
   gl_MANYWARN_COMPLEMENT([warnings], [$all_warnings], [$unwanted])
   for warning in $warnings; do
     gl_WARN_ADD([$warning])
   done
   gl_WARN_ADD([-Werror])])
AC_SUBST([WARN_CFLAGS])

AC_CONFIG_FILES([Makefile lib/Makefile man/Makefile])
AC_OUTPUT
