# shellcheck shell=bash disable=SC2154 # Part of install.sh, whose variables it shares.
# What Hotzone needs of the Pi itself: packages, users, buses and the radio.

wanted_packages() {
    echo python3-venv python3-lgpio network-manager wpasupplicant
    if [ "$role" = hub ]; then
        echo mosquitto dnsmasq-base nftables curl cage xwayland kbd chromium fonts-liberation
        echo libpam-systemd dbus-user-session pipewire pipewire-pulse wireplumber
    else
        echo build-essential python3-dev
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
        make_user hotzone /nonexistent dialout gpio i2c input spi
    fi
    private_folder hotzone "$data"
}

private_folder() {
    mkdir -p "$2"
    chmod 700 "$2"
    chown --recursive --no-dereference "$1:" "$2"
}

set_up_pi() {
    local config=$root/boot/firmware/config.txt
    raspi-config nonint do_wifi_country "$(wifi country)" || die "raspi-config could not set the Wi-Fi country."
    if [ "$role" = hub ]; then
        # Debian's own Mosquitto would take the port, and a desktop the screen.
        systemctl mask --now --quiet mosquitto.service
        systemctl set-default --quiet multi-user.target
    else
        { raspi-config nonint do_spi 0 && raspi-config nonint do_i2c 0; } ||
            die "raspi-config could not turn on SPI and I2C."
        grep -q '^dtparam=.*i2c_arm_baudrate=' "$config" ||
            printf '\n[all]\n# Hotzone: draws the display four times as fast.\ndtparam=i2c_arm_baudrate=400000\n' >>"$config"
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
