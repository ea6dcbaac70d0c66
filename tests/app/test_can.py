"""pmectl on CAN: against python-can, against simulated devices on shared buses, and against a stand-in for PCAN."""
import configparser
import contextlib
import csv
import json
import os
import pathlib
import re
import select
import socket
import struct
import threading
import time
import tty

import can
from harness import BUILD, WINE, Case, wait_for


class Wire(threading.Thread):
    """A bus between pseudo-terminals that speak SLCAN, and clients that speak socketcand."""

    def __init__(self):
        super().__init__(daemon=True)
        self.server = socket.create_server(("127.0.0.1", 0))
        self.remote = f"socketcand://127.0.0.1:{self.server.getsockname()[1]}/can0"
        self.ends, self.sockets, self.frames, self.commands = {}, {}, [], []
        self.greeting = set()
        self.running = True
        self.start()

    def plug(self):
        master, slave = os.openpty()
        tty.setraw(slave)
        os.set_blocking(master, False)
        self.ends[master] = b""
        return os.ttyname(slave), master

    def unplug(self, master):
        del self.ends[master]
        time.sleep(0.1)
        os.close(master)

    def pass_on(self, source, identifier, data, remote=False):
        self.frames.append((identifier, data))
        for end in [end for end in self.ends if end != source and end not in self.greeting]:
            if end in self.sockets:
                text = f"< frame {identifier:X} 1.000000 {data.hex().upper()} >"
            else:
                text = f"r{identifier:03X}1\r" if remote else f"t{identifier:03X}{len(data)}{data.hex().upper()}\r"
            try:
                os.write(end, text.encode())
            except OSError:
                pass

    def take(self, end, message):
        if message.startswith("< send"):
            words = message.split()
            self.pass_on(end, int(words[2], 16), bytes(int(word, 16) for word in words[4:]))
        elif message.startswith("<"):
            os.write(end, b"< ok >" if message.split()[1:] in (["open", "can0"], ["rawmode"]) else b"< error >")
            if "rawmode" in message:
                self.greeting.discard(end)
        elif message[:1] in ("t", "r"):
            self.pass_on(end, int(message[1:4], 16), bytes.fromhex(message[5:]), message[0] == "r")
        else:
            self.commands.append(message)

    def run(self):
        while self.running:
            for end in select.select([self.server.fileno(), *self.ends], [], [], 0.02)[0]:
                if end == self.server.fileno():
                    client = self.server.accept()[0]
                    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    client.sendall(b"< hi >")
                    self.greeting.add(client.fileno())
                    self.sockets[client.fileno()], self.ends[client.fileno()] = client, b""
                    continue
                try:
                    received = os.read(end, 65536)
                except OSError:
                    received = b""
                if not received and end in self.sockets:
                    del self.ends[end]
                    self.greeting.discard(end)
                    self.sockets.pop(end).close()
                elif end in self.ends:
                    *messages, self.ends[end] = re.split(b"[\r>]", self.ends[end] + received)
                    for message in messages:
                        self.take(end, message.decode())


class OnWire(Case):
    def setUp(self):
        super().setUp()
        self.wire = Wire()
        self.addCleanup(setattr, self.wire, "running", False)
        self.bus = "slcan://" + self.port(self.wire.plug()[0])

    def port(self, terminal):
        """Wine knows a COM port by a link in its folder. Numbers beyond 9 are the harder ones on Windows."""
        if not WINE:
            return str(terminal)
        for number in range(10, 256):
            link = pathlib.Path(os.environ["WINEPREFIX"], "dosdevices", f"com{number}")
            with contextlib.suppress(FileExistsError):
                link.symlink_to(terminal)
                self.addCleanup(link.unlink)
                return f"COM{number}"

    def node(self, model, number, *options):
        self.simulate(*options, model=model, listen=f"slcan://{self.port(self.wire.plug()[0])}?node={number}")
        return f"{self.bus}?node={number}"

    def peer(self):
        bus = can.Bus(interface="slcan", channel=self.wire.plug()[0], bitrate=1000000, sleep_after_open=0)
        self.addCleanup(bus.shutdown)
        return bus

    def nmt(self):
        return [data for identifier, data in self.wire.frames if identifier == 0]


def send(bus, identifier, data, **options):
    bus.send(can.Message(arbitration_id=identifier, data=data, **{"is_extended_id": False, **options}))


def next_frame(bus, identifier):
    while (frame := bus.recv(30)).arbitration_id != identifier:
        pass
    return bytes(frame.data)


class PythonCan(OnWire):
    def test_it_exchanges_the_manuals_frames_with_our_mp55(self):
        self.node("mp55", 3, "--rate", "0")
        bus = self.peer()
        for request, reply in (("23 80 21 01 D2 5A 00 00", "60 80 21 01 00 00 00 00"),
                               ("2B 90 21 01 BB 03 00 00", "60 90 21 01 00 00 00 00"),
                               ("40 01 30 01 00 00 00 00", "43 01 30 01" + struct.pack("<f", -23.25).hex())):
            send(bus, 0x603, bytes.fromhex(request))
            self.assertEqual(next_frame(bus, 0x583), bytes.fromhex(reply))
        send(bus, 0, [1, 3])
        self.assertEqual(next_frame(bus, 0x183), bytes(5))
        for request in ("23 61 31 01 00 00 20 41", "23 51 31 01 6F 12 83 3A", "2B 33 21 01 01 00 00 00"):
            send(bus, 0x603, bytes.fromhex(request))
        wait_for(lambda: struct.unpack("<iB", next_frame(bus, 0x183))[0] == 1000000, "the mark of an overflow")

    def play_t12(self, bus, objects, started):
        """A T12 as its manual has it, among frames that must never become a value."""
        while self.wire.running:
            frame = bus.recv(0.05)
            if frame and frame.arbitration_id == 0 and frame.data[0] == 1:
                started()
            if not frame or frame.arbitration_id != 0x66E:
                continue
            address = bytes(frame.data[1:4])
            value = objects.get(struct.unpack("<HB", address))
            send(bus, 0x5EF, b"\x42" + address + b"\x11" * 4)
            send(bus, 0x5EE, b"\x42" + address + b"\x22")
            send(bus, 0x5EE, b"\x42\x99\x29\x00" + b"\x33" * 4)
            reply = b"\x80\0\0\0\0\0\x02\x06" if value is None else b"\x42" + address + struct.pack("<i", value)
            send(bus, 0x5EE, reply)
            if value is not None:
                send(bus, 0x5EE, reply)

    def test_we_read_and_stream_its_t12(self):
        bus = self.peer()

        def started():
            for data in (struct.pack("<ii", 12345, -900), struct.pack("<Ii", 0x80000001, 10), b"\1\2\3",
                         struct.pack("<ii", -1, 0)):
                send(bus, 0x1EF, struct.pack("<ii", 7, 7))
                send(bus, 0x1EE, data)
        objects = {(0x2084, 0): 5060, (0x2000, 1): 12345, (0x2333, 0): 3, (0x2332, 0): 1624, (0x2533, 0): 1,
                   (0x2532, 0): 1648, (0x2274, 0): 64, (0x2275, 0): 396}
        player = threading.Thread(target=self.play_t12, args=(bus, objects, started))
        player.start()
        self.addCleanup(lambda: (setattr(self.wire, "running", False), player.join()))
        address = self.bus + "?node=110&bitrate=250&timeout=10000"
        self.assertEqual(self.ctl("read", address, "2000/1"), "12.345 Nm\n")
        self.assertEqual(self.wire.commands[self.wire.commands.index("S5") - 1:][:3], ["C", "S5", "O"])
        self.refused("0x06020000: there is no such object", "read", address, "2001/1")
        rows = list(csv.reader(self.ctl("stream", address, "--seconds", "1").splitlines()))
        self.assertEqual([row[1:] for row in rows],
                         [["Torque [Nm]", "Angle [deg]"], ["12.345", "-90"], ["", "1"], ["-0.001", "0"]])
        self.assertIn("Invalid values: 3", self.errors)
        wait_for(lambda: self.nmt() == [b"\x01\x6e", b"\x80\x6e"], "the node to be put back")


class SharedBus(OnWire):
    def test_scan_tells_the_models_apart_and_starts_nothing(self):
        for model, number in (("mp85a-s", 2), ("mp55", 3), ("t12", 110)):
            self.node(model, number)
        for bus in (self.bus, self.wire.remote):
            self.assertEqual([(device["address"], device["model"]) for device in self.json("scan", bus)],
                             [(bus + "?node=2", "MP85A-S"), (bus + "?node=3", "MP55"), (bus + "?node=110", "T12")])
        self.assertEqual(self.nmt(), [])
        self.refused("refused", "scan", self.wire.remote.replace("can0", "can9"))

    def test_two_presses_are_collected_with_their_curves(self):
        presses = [self.node("mp85a", number, "--rate", "0.2") + "&guard=100&timeout=10000" for number in (2, 5)]
        collector = self.start_ctl("collect", *presses, "--json")
        devices = set()
        while len(devices) < 2:
            row = json.loads(collector.stdout.readline())
            devices |= {row["serial"]} if row["complete"] and row["points"] > 200 else set()
        self.assertEqual([account["disputed"] for account in self.json("archive")], [0, 0])
        self.assertGreater(sum(identifier == 0x702 for identifier, _ in self.wire.frames), 4)

    def test_settings_go_through_socketcand(self):
        self.node("t12", 4)
        address = self.wire.remote + "?node=4&timeout=10000"
        self.ctl("backup", address, "before.xml")
        self.ctl("write", address, "torque.name", "Spindle 1")
        self.ctl("sets", address, "save", "2")
        self.assertIn("Spindle 1", self.ctl("diff", address, "before.xml", status=1))
        self.ctl("restore", address, "before.xml")
        self.ctl("diff", address, "before.xml")
        self.ctl("sets", address, "load", "2")
        self.assertEqual(self.ctl("read", address, "torque.name"), "Spindle 1\n")
        self.refused("link that depends on it", "write", address, "canopen.guard_id", "1900")

    def test_flowing_pdos_get_no_nmt_and_are_recorded(self):
        address = self.node("mp55", 3) + "&timeout=10000"
        send(self.peer(), 0, [1, 3])
        streamed = self.ctl("stream", address, "--seconds", "0.5", "--record")
        printed = [row[:2] for row in csv.reader(streamed.split("\n"))]
        self.assertEqual(self.nmt(), [b"\x01\x03"])
        self.assertGreater(len(printed), 20)
        kept = list(csv.reader(self.ctl("recordings", self.json("recordings")[0]["id"]).split("\n")))
        self.assertEqual([row for row in kept if row[1:] != [""]], printed)

    def test_unplugging_shows_and_the_session_comes_back(self):
        self.node("mp55", 3)
        path, master = self.wire.plug()
        (self.folder / "adapter").symlink_to(path)
        collector = self.start_ctl("collect", f"slcan://{self.port(self.folder / 'adapter')}?node=3")
        wait_for(lambda: "connected to MP55" in collector.stderr.readline(), "the session")
        self.wire.pass_on(None, 0x83, bytes.fromhex("00FF800700000000"))
        self.assertIn("amplifier overloaded", collector.stderr.readline())
        (self.folder / "adapter").unlink()
        self.wire.unplug(master)
        self.assertIn("plugged in", collector.stderr.readline())
        (self.folder / "adapter").symlink_to(self.wire.plug()[0])
        wait_for(lambda: "connected to MP55" in collector.stderr.readline(), "the session to come back")


class Adapters(Case):
    def test_pcan_through_a_stand_in(self):
        self.environment.update(LD_LIBRARY_PATH=str(BUILD / "tests"),
                                WINEPATH=f"{os.environ.get('WINEPATH')};Z:{BUILD / 'tests'}")
        self.assertIn("pcan://usb1", [adapter["address"] for adapter in self.json("adapters")])
        self.assertEqual(self.json("info", "pcan://usb1?node=3&bitrate=500000")[0]["model"], "T12")
        self.refused("Another program", "info", "pcan://usb2?node=3")
        self.refused("does not answer", "info", "pcan://usb1?node=4&bitrate=500&timeout=50")

    def test_absent_adapters_are_explained(self):
        self.refused("Only Linux" if WINE else "no such interface", "info", "can://absent0?node=3")
        self.refused("plugged in", "info", "slcan://COM299?node=3" if WINE else f"slcan://{self.folder}/absent?node=3")
        self.refused("Name the device", "info", "can://absent0")

    def test_data_sheets_list_every_object(self):
        for model in ("mp85a", "mp55", "t12"):
            sheet = configparser.ConfigParser(interpolation=None)
            sheet.read_string(self.ctl("dictionary", model, "--eds"))
            listed = {value[2:] for kind in ("Mandatory", "Optional", "Manufacturer")
                      for key, value in sheet[kind + "Objects"].items() if key.isdigit()}
            for line in self.json("dictionary", model):
                name = f"{line['index']}sub{line['sub']:X}"
                self.assertIn(line["index"], listed)
                self.assertEqual(sheet[name if name in sheet else line["index"]]["AccessType"], line["access"])
