#!/bin/sh
# Stands in for the commands that need a Pi, a radio or a virtual terminal, by the name it is called under.
turn_on() { grep -qx "dtparam=$1=on" /boot/firmware/config.txt || echo "dtparam=$1=on" >>/boot/firmware/config.txt; }

case ${0##*/}:$* in
"raspi-config:nonint do_spi 0") turn_on spi ;;
"raspi-config:nonint do_i2c 0") turn_on i2c_arm ;;
vcgencmd:get_throttled) cat /var/lib/pretend/throttled ;;
# The real NetworkManager must have accepted the profile. Only the radio is pretended.
nmcli:*GENERAL.STATE*) /usr/bin/nmcli "$@" >/dev/null && cat /var/lib/pretend/wifi ;;
nmcli:*) exec /usr/bin/nmcli "$@" ;;
esac
