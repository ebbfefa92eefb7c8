#!/bin/sh
# Installs the programs that some tests need. A test whose program is absent is skipped, and says why.
set -eu
PATH=$PATH:/usr/sbin

missing=""
command -v mosquitto >/dev/null || missing="$missing mosquitto"
command -v mosquitto_sub >/dev/null || missing="$missing mosquitto-clients"
command -v chromium >/dev/null || command -v chromium-browser >/dev/null || missing="$missing chromium fonts-liberation"
command -v git >/dev/null || missing="$missing git"
command -v systemd-analyze >/dev/null || missing="$missing systemd"
command -v curl >/dev/null || missing="$missing curl"
command -v nginx >/dev/null || missing="$missing nginx-light"
command -v minimodem >/dev/null || missing="$missing minimodem"
command -v arecord >/dev/null || missing="$missing alsa-utils"
command -v espeak-ng >/dev/null || missing="$missing espeak-ng"
command -v nft >/dev/null || missing="$missing nftables"
command -v tc >/dev/null || missing="$missing iproute2"
command -v sysctl >/dev/null || missing="$missing procps"
# NetworkManager's library alone, which reads Wi-Fi profiles and starts nothing.
PATH=$PATH:/sbin ldconfig -p 2>/dev/null | grep -q 'libnm\.so\.0' || missing="$missing libnm0"
if [ "${1:-}" = --containers ]; then
    command -v debootstrap >/dev/null || missing="$missing debootstrap"
    command -v systemd-nspawn >/dev/null || missing="$missing systemd-container"
fi
[ -n "$missing" ] || exit 0

echo "Installing from apt:$missing"
# The headless shell only makes the tests quicker. As a pattern, it is no error where apt has no such package.
# shellcheck disable=SC2086 # One word for each package.
"$(dirname "$0")/apt-install.sh" $missing '?exact-name(chromium-headless-shell)' ||
    echo "Could not install$missing. The tests that need them will be skipped." >&2
