# shellcheck shell=sh
# Set $gnu to GNU basenc and $encodings to those of its latest release, or skip.
# SPDX-License-Identifier: GPL-3.0-or-later

gnu=$(unset -f basenc && PATH=${system_path:?} && command -v basenc) || skip 'GNU basenc is not installed'
"$gnu" --version | grep -q coreutils || skip "$gnu is not GNU basenc"

# shellcheck disable=SC2034 # The test uses it.
encodings='base64 base64url base32 base32hex base16 base2msbf base2lsbf z85 base58'
