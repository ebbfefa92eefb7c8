# shellcheck shell=bash disable=SC2154 # Part of install.sh, whose variables it shares.
# What Hotzone needs of the Pi itself: packages, users, buses and the radio.

wanted_packages() {
    echo python3-venv python3-lgpio network-manager wpasupplicant
    if [ "$role" = hub ]; then
        echo mosquitto dnsmasq-base nftables curl cage xwayland kbd chromium fonts-liberation
        echo libpam-systemd dbus-user-session pipewire pipewire-pulse wireplumber espeak-ng
    else
        echo build-essential python3-dev alsa-utils
    fi
}

install_packages() {
    local package missing=()
    for package in $(wanted_packages); do
        [ "$(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done
    # With nothing missing, a repair or a new pairing needs no internet.
    [ ${#missing[@]} -gt 0 ] || return 0
    { apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${missing[@]}"; } \
        </dev/null || die "apt could not install ${missing[*]}. Is the Pi on the internet, with the right date?"
}

# Usage: make_user NAME HOME GROUP...
make_user() {
    local group
    id "$1" >/dev/null 2>&1 || useradd --system --user-group --home-dir "$2" --shell /usr/sbin/nologin "$1"
    for group in "${@:3}"; do
        groupadd --system --force "$group"
        usermod --append --groups "$group" "$1"
    done
}

make_users() {
    if [ "$role" = hub ]; then
        make_user hotzone /nonexistent gpio
        make_user hotzone-board /var/lib/hotzone-board audio render video
        private_folder hotzone-board "$root/var/lib/hotzone-board"
    else
        make_user hotzone /nonexistent audio dialout gpio i2c input spi
    fi
    private_folder hotzone "$data"
}

private_folder() {
    mkdir -p "$2"
    chmod 700 "$2"
    chown --recursive --no-dereference "$1:" "$2"
}

# Usage: boot_setting FILTER LINE REASON. A setting that config.txt already has, with any value, is left alone.
boot_setting() {
    local config=$root/boot/firmware/config.txt name=${2#dt*=}
    grep -q "^[^#]*${name%=*}" "$config" || printf '\n[%s]\n# Hotzone: %s\n%s\n[all]\n' "$1" "$3" "$2" >>"$config"
}

# The standard firmware's access point takes 7 to 10 devices, and this one's about 19.
choose_wifi_firmware() {
    local minimal
    minimal=$(update-alternatives --list cyfmac43455-sdio.bin 2>/dev/null | grep -e '-minimal\.bin$') || return 0
    update-alternatives --quiet --set cyfmac43455-sdio.bin "$minimal"
}

display_is_on_spi() {
    "$release/venv/bin/python" -I -c 'import pathlib, sys
from kiosk.protocol.toml_file import read_toml
display = read_toml(pathlib.Path(sys.argv[1])).get("display", {})
sys.exit((display.get("interface"), display.get("bus", 1)) != ("spi", 1))' "$etc/kiosk.toml"
}

set_up_pi() {
    raspi-config nonint do_wifi_country "$(wifi country)" || die "raspi-config could not set the Wi-Fi country."
    if [ "$role" = hub ]; then
        # Debian's own Mosquitto would take the port, and a desktop the screen.
        systemctl mask --now --quiet mosquitto.service
        systemctl set-default --quiet multi-user.target
        [ "$(wifi access_point)" != True ] || choose_wifi_firmware
        boot_setting pi5 usb_max_current_enable=1 "a plain 5 A supply cannot say so, and USB would get only 600 mA."
        [ -z "$charge" ] || boot_setting pi5 dtparam=rtc_bbat_vchg=3000000 "remove this unless the cell is rechargeable."
    else
        { raspi-config nonint do_spi 0 && raspi-config nonint do_i2c 0; } ||
            die "raspi-config could not turn on SPI and I2C."
        boot_setting all dtparam=i2c_arm_baudrate=400000 "draws the display four times as fast."
        if display_is_on_spi; then boot_setting all dtoverlay=spi1-1cs "the display's own SPI bus."; fi
    fi
}

# NetworkManager reads it at the next boot. Changing networks now would cut off an installation over Wi-Fi.
write_wifi_profile() {
    local profile=$root/etc/NetworkManager/system-connections/hotzone.nmconnection
    if [[ $role == kiosk || $(wifi access_point) == True ]]; then
        mkdir -p "$(dirname "$profile")"
        tool wifi profile "$etc/wifi.toml" "$role" "$profile"
    else
        rm -f "$profile"
    fi
}
