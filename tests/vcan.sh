#!/usr/bin/env bash
# Tries SocketCAN on vcan, in Debian's kernel under emulation, so that the host needs no CAN. Usage: vcan.sh BUILD
set -euo pipefail

build=$1
work=$build/vcan
mkdir -p "$work"
cd "$work"

if [[ ! -d kernel ]]; then
    package=$(apt-cache depends linux-image-amd64 | sed -n 's/.*Depends: //p')
    apt-get download -qq "$package"
    dpkg-deb -x "$package"_*.deb unpacked
    rm "$package"_*.deb
    depmod -b unpacked "$(ls unpacked/lib/modules)"
    mv unpacked kernel
fi

rm -rf root
mkdir -p root/{bin,host,modules}
cp "$(command -v busybox)" root/bin/
modprobe -d kernel -S "$(ls kernel/lib/modules)" --show-depends -a virtio_pci 9pnet_virtio 9p can-raw vcan |
    awk '$1 == "insmod" && !seen[$2]++ { print $2 }' >modules
xargs cp -t root/modules <modules

cat >guest.sh <<GUEST
set -e
export HOME=/run LC_ALL=C.UTF-8 PATH=$build/app:/usr/sbin:/usr/bin:/sbin:/bin
ip link add vcan0 type vcan
pmectl info 'can://vcan0?node=3' 2>&1 | grep 'ip link set vcan0 up'
ip link set vcan0 up
pmectl adapters | grep can://vcan0
pmectl simulate mp55 --rate 0 --listen 'can://vcan0?node=3' &
pmectl simulate t12 --listen 'can://vcan0?node=110' &
sleep 4
pmectl scan can://vcan0 | tee /run/found
grep -q MP55 /run/found
grep -q T12 /run/found
cansend vcan0 603#23802101D25A0000
pmectl read 'can://vcan0?node=3' value.net | grep -- -23.25
pmectl write 'can://vcan0?node=110' can.divisor 32 --raw
test "\$(pmectl stream 'can://vcan0?node=110' --seconds 1 | wc -l)" -gt 100
timeout 10 pmectl collect 'can://vcan0?node=3' 2>/run/log &
sleep 4
ip link set vcan0 down
sleep 2
grep 'is down' /run/log
echo VCAN PASSED
GUEST

cat >root/init <<INIT
#!/bin/busybox sh
/bin/busybox --install -s /bin
$(sed 's|.*/|insmod /modules/|' modules)
mount -t 9p -o trans=virtio,ro,cache=loose host /host
mount -t proc proc /host/proc
mount -t sysfs sys /host/sys
mount -t devtmpfs dev /host/dev
mount -t tmpfs run /host/run
chroot /host /bin/sh $work/guest.sh
poweroff -f
INIT
chmod +x root/init
(cd root && find . | cpio --quiet -o -H newc) >initramfs

timeout 300 qemu-system-x86_64 -nic none -m 512 -nographic -no-reboot -kernel kernel/boot/vmlinuz-* -initrd initramfs \
    -append 'console=ttyS0 quiet panic=-1' \
    -virtfs local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap </dev/null | tee log
grep -q 'VCAN PASSED' log
