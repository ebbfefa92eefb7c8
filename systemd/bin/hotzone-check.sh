#!/bin/bash
# Installed as `hotzone-check`: says whether this Pi is ready for a call. It changes nothing.
# The installer passes --installing, which leaves out what starts only with the next boot.
set -uo pipefail
[ "$(id -u)" -eq 0 ] || exec sudo "$0" "$@"
root=${HOTZONE_ROOT:-}
current=$root/opt/hotzone/current
etc=$root/etc/hotzone
role=$(cat "$current/role") || exit 1
data=$root/var/lib/hotzone/$role
failures=0

# Usage: check CLAIM ADVICE COMMAND...
check() {
    if "${@:3}" >/dev/null 2>&1; then
        echo "ok      $1"
    else
        echo "FAILED  $1. $2"
        failures=$((failures + 1))
    fi
}

running() { check "$1 is running" "See: journalctl -u $1" systemctl is-active --quiet "$1"; }
never_restarted() { [ "$(systemctl show --property NRestarts --value "$1")" = 0 ]; }
private() { [ "$(stat -c %a "$1")" = "$2" ]; }
all_the_services() { [ -z "$(find "$data" ! -uid "$(id -u hotzone)" -print -quit 2>&1)" ]; }
has_room() { [ "$(df --output=avail -BM "$data" | tail -n 1 | tr -dc 0-9)" -ge 200 ]; }
wifi_up() { [ "$(nmcli --get-values GENERAL.STATE connection show id hotzone)" = activated ]; }
# A display that ends and starts again may be showing a live board at this moment.
stays_up() {
    local since
    never_restarted "$1" && return
    since=$(systemctl show --property ActiveEnterTimestamp --timestamp unix --value "$1")
    ((${since#@} < EPOCHSECONDS - 60))
}
ask_hub() {
    sed 's/^/Authorization: Bearer /' "$etc/board-token" |
        curl --silent --fail --noproxy '*' --max-time 10 --header @- "http://127.0.0.1:8080$1"
}
# Usage: parts WHAT_THE_PROGRAM_SAYS ARGUMENT...
parts() {
    "$current/venv/bin/python" -B "$current/systemd/tools/parts.py" "${@:2}" <<<"$1" || failures=$((failures + 1))
}
# Low now, or at any time since boot.
power_good() {
    local flags
    flags=$(vcgencmd get_throttled) && (((${flags#*=} & 0x10001) == 0))
}
# Only a Pi 5 has one. The voltages are in microvolts.
note_clock_battery() {
    local clock=$root/sys/class/rtc/rtc0
    [ -e "$clock/battery_voltage" ] || return 0
    if [ "$(<"$clock/battery_voltage")" -lt 2000000 ]; then
        echo "note    the clock battery is flat or absent, so the record's dates will be wrong after a power cut"
    elif [ "$(<"$clock/charging_voltage")" -eq 0 ]; then
        echo "note    the clock battery is not being charged. If it is rechargeable, see the installer's --help"
    fi
}
no_hub_fault() { [[ -n $summary && $summary != *'"hub_fault"'* ]]; }

while read -r unit; do
    check "$unit starts at boot" "Run the installer again" systemctl is-enabled --quiet "$unit"
done < <(cat "$current/units-now" "$current/units-at-boot")
while read -r unit; do
    running "$unit"
    check "$unit has not had to be restarted" "See: journalctl -u $unit" never_restarted "$unit"
done <"$current/units-now"

check "the data folder is private" "Run the installer again" private "$data" 700
check "the data belongs to the service" "Run the installer again" all_the_services
check "200 MB is free" "Make room on the card" has_room
check "the Wi-Fi password is private" "Run the installer again" private "$etc/wifi.toml" 600
if [ "$role" = hub ]; then
    summary=$(ask_hub /api/v1/summary)
    check "the hub answers its display's login" "Run the installer again" test -n "$summary"
    check "the hub's broker, disk and siren pin work" "The board names the fault" no_hub_fault
fi

if [ "${1:-}" != --installing ]; then
    running hotzone-wifi.service
    if [ -e "$root/etc/NetworkManager/system-connections/hotzone.nmconnection" ]; then
        check "Hotzone's Wi-Fi is up" "Turn the hub on, then see: journalctl -u hotzone-wifi" wifi_up
    fi
    if [ "$role" = kiosk ]; then
        parts "$(systemctl show --property StatusText --value hotzone-kiosk.service)" kiosk "$etc/kiosk.toml"
    else
        status=$(ask_hub /setup/status)
        parts "$status" hub
        if [[ $status != *'"has_display":false'* ]]; then
            advice="See: journalctl -t hotzone-board"
            check "hotzone-board.service is running" "$advice" systemctl is-active --quiet hotzone-board.service
            check "the display has not been restarted in the last minute" "$advice" stays_up hotzone-board.service
        fi
        note_clock_battery
    fi
    check "the supply has held its voltage" "Use a stronger supply or a shorter cable" power_good
fi

[ "$failures" -eq 0 ]
