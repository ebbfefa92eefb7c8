#!/bin/sh
# Installed as `hotzone-pair`: prints one line that holds a kiosk's login and the Wi-Fi's.
set -eu
case $#:${1:-} in
1:[!-]*) ;;
*)
    echo "Usage: hotzone-pair ID, with an id for the kiosk such as side-a" >&2
    exit 2
    ;;
esac
[ "$(id -u)" -eq 0 ] || exec sudo "$0" "$@"
root=${HOTZONE_ROOT:-}
tools=$root/opt/hotzone/current/systemd/tools
wifi=$root/etc/hotzone/wifi.toml

address=$(python3 -B "$tools/wifi.py" get "$wifi" hub_address)
login=$("$root/usr/local/bin/hotzone" pair "$1" --mqtt "$address:1883")
echo "Paste this line when the installer on kiosk $1 asks. It holds passwords, and replaces any earlier code for $1." >&2
"$root/opt/hotzone/current/venv/bin/python" -B "$tools/pairing.py" make "$wifi" <<LOGIN
$login
LOGIN
