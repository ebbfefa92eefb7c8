#!/bin/bash
# Stands in for each of a Pi's system commands, by the name it is called under. Its memory is $HOTZONE_ROOT/state.
set -eu
name=${0##*/} state=$HOTZONE_ROOT/state current=$HOTZONE_ROOT/opt/hotzone/current
echo "$name $*" >>"$state/calls"
[ ! -e "$state/failing/$name" ] || exit 1
last=${*: -1}

start() {
    [ -f "$HOTZONE_ROOT/etc/systemd/system/$1" ] || exit 5
    # A test gives a release its own way of starting, or of failing to.
    if [[ $1 =~ hub|kiosk && -e $current/venv/on-start ]]; then
        sh -e "$current/venv/on-start" >/dev/null || exit 1
    fi
    readlink "$current" >"$state/active/$1"
}

case $name:${1:-} in
dpkg-query:*) [ -e "$state/packages/$last" ] && echo installed ;;
apt-get:install) for word in "${@:2}"; do [[ $word == -* ]] || : >"$state/packages/$word"; done ;;
useradd:*) mkdir "$state/users/$last" ;;
usermod:*) : >"$state/users/$last/$3" ;;
id:-u) if [ $# -eq 1 ]; then cat "$state/my-uid"; else cat "$state/service-uid"; fi ;;
id:-g) echo 999 ;;
id:*) [ -d "$state/users/$1" ] ;;
setpriv:*)
    while [ "$1" != -- ]; do shift; done
    exec "${@:2}"
    ;;
raspi-config:*) [ "$2" != get_wifi_country ] || cat "$state/country" ;;
getconf:*) cat "$state/bits" ;;
curl:*)
    cat >/dev/null
    if [[ $* == *--write-out* ]]; then cat "$state/http-status"; else cat "$state/summary"; fi
    ;;
python3:-m)
    mkdir -p "$last/bin"
    for program in pip python hotzone hotzone-kiosk; do ln -s "$(readlink "$0")" "$last/bin/$program"; done
    ;;
python3:*) exec "$REAL_BIN/python" -S "$@" ;;
python:*) exec "$REAL_BIN/python" "$@" ;;
pip:*) [ ! -e "${last%\[pi\]}/hub/on-start" ] || cp "${last%\[pi\]}/hub/on-start" "${0%/bin/pip}" ;;
hotzone*:--version | hotzone-kiosk:selftest) ;;
hotzone*:*) exec "$REAL_BIN/$name" "$@" ;;
systemctl:show) cat "$state/restarts" ;;
systemctl:*)
    for unit in "${@:2}"; do
        [[ $unit == *.service ]] || continue
        case $1 in
        enable) cp "$HOTZONE_ROOT/etc/systemd/system/$unit" "$state/enabled/" ;;
        disable) rm -f "$state/enabled/$unit" "$state/active/$unit" ;;
        stop) rm -f "$state/active/$unit" ;;
        start | restart) rm -f "$state/active/$unit" && start "$unit" ;;
        is-active) [ -e "$state/active/$unit" ] ;;
        is-enabled) [ -e "$state/enabled/$unit" ] ;;
        esac
    done
    ;;
sleep:*) [ ! -e "$state/hang-up" ] || kill -HUP "$PPID" ;;
esac
