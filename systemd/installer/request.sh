# shellcheck shell=bash disable=SC2034,SC2154 # Part of install.sh, whose variables it shares.
# Reads what is asked for, and refuses what cannot work, before anything is changed.

usage() {
    cat <<'TEXT'
Usage: sudo systemd/install.sh hub [--country CODE] [--charge-clock-battery]
       sudo systemd/install.sh kiosk [--pair | --pairing FILE]

  --country CODE  Where the Wi-Fi is used, such as US. Needed if the Pi has no country set.
  --charge-clock-battery
                  On a Pi 5, only with the rechargeable ML-2020 cell. Charging any other kind can burst it.
  --pair          Ask for a new code from hotzone-pair. A first installation always asks.
  --pairing FILE  Read that code from a file, or use the file from the hub's set-up page.

Run it again to upgrade or repair. It keeps the data and the settings.
TEXT
}

misused() {
    echo "Error: $*" >&2
    usage >&2
    exit 2
}

read_arguments() {
    role=${1:-} country="" pairing_file="" ask="" charge=""
    if [[ " $* " =~ \ (-h|--help)\  ]]; then
        usage
        exit
    fi
    [[ $role == hub || $role == kiosk ]] || misused "say hub or kiosk."
    shift
    while [ $# -gt 0 ]; do
        case $role:$1 in
        kiosk:--pair) ask=yes ;;
        hub:--charge-clock-battery) charge=yes ;;
        hub:--country | kiosk:--pairing)
            [ -n "${2:-}" ] || misused "$1 needs a value."
            if [ "$1" = --country ]; then country=${2^^}; else pairing_file=$2; fi
            shift
            ;;
        *) misused "a $role does not take ${1%%:*}." ;; # Cut at the colon, in case it is a pairing code.
        esac
        shift
    done
}

refuse_wrong_machine() {
    local command codename installed
    if [ -n "$root" ]; then
        for command in apt-get curl groupadd nmcli raspi-config systemctl update-alternatives useradd usermod; do
            [[ $(command -v "$command") == "$root"/* ]] || die "HOTZONE_ROOT is set, but has no stand-in for $command."
        done
    fi
    [ "$(id -u)" -eq 0 ] || die "run this with sudo."
    codename=$(sed -n 's/^VERSION_CODENAME=//p' "$root/etc/os-release" | tr -d '"')
    [[ $codename == bookworm || $codename == trixie ]] ||
        die "this needs Raspberry Pi OS Bookworm or Trixie, and found ${codename:-something else}."
    # Not uname: a 32-bit Raspberry Pi OS runs on a 64-bit kernel.
    [ "$(getconf LONG_BIT)" = 64 ] || die "this is a 32-bit system. Write the card again with Raspberry Pi OS Lite (64-bit)."
    [ -f "$root/boot/firmware/config.txt" ] || die "this is not Raspberry Pi OS: /boot/firmware/config.txt is absent."
    [ -f "$checkout/pyproject.toml" ] || die "run the installer from a whole copy of Hotzone."
    installed=$(cat "$opt/current/role" 2>/dev/null || echo "$role")
    [ "$installed" = "$role" ] || die "this Pi is a $installed. Use another card for a $role."
}

read_hub_request() {
    if [ -e "$etc/wifi.toml" ]; then
        local saved
        saved=$(wifi country)
        country=${country:-$saved}
    fi
    country=${country:-$(raspi-config nonint get_wifi_country 2>/dev/null || true)}
    [ -n "$country" ] || die "the Pi's Wi-Fi stays off until it knows its country. Add --country US, or your own code."
    cut -f 1 "$root/usr/share/zoneinfo/iso3166.tab" | grep -xF -- "$country" >/dev/null ||
        die "$country is not a country code. Use two letters, such as US, CA or GB."
}

read_kiosk_request() {
    code=""
    if [ -n "$pairing_file" ]; then
        code=$(tool pairing code "$pairing_file")
    elif [[ -n $ask || ! -e $etc/kiosk.toml || ! -e $etc/wifi.toml ]]; then
        echo "On the hub, run hotzone-pair with an id for this kiosk, such as: hotzone-pair side-a"
        echo "Paste the line that it prints and press Enter. It will not be shown."
        read -rs code || true
    else
        wifi name >/dev/null
        return
    fi
    tool pairing check <<<"$code"
}
