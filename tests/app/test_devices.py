"""pmectl against simulated devices on loopback."""
import contextlib
import socket
import struct
import threading

from harness import Case, connect, exchange, receive_request, wait_for


class Devices(Case):
    def test_simulator_answers_the_manuals_telegrams(self):
        with connect(self.simulate("--rate", "0", "--firmware", "2.10")) as connection:
            request = bytes.fromhex("01 00 30 01 00 00 04 00 00 00")
            reply = exchange(connection, request)
            self.assertEqual(reply[:10], request)
            self.assertAlmostEqual(struct.unpack("<f", reply[10:])[0], 0, delta=0.1)
            self.assertEqual(exchange(connection, bytes.fromhex("02 12 21 00 00 00 02 00 00 00 03 00")),
                             bytes.fromhex("02 12 21 00 00 00 00 00 00 00"))
            self.assertEqual(exchange(connection, bytes.fromhex("01 77 77 00 00 00 04 00 00 00"))[4], 1)

    def test_write_is_read_back_and_logged(self):
        address = self.simulate("--rate", "0")
        self.assertEqual(self.json("info", address)[0]["model"], "MP85A")
        self.ctl("write", address, "2950/4", "7,5")
        self.ctl("write", address, "y.unit", "N")
        self.assertEqual(self.ctl("read", address, "stop.max_time", "2943/13", "--raw").split(), ["7.5", "267"])
        self.assertEqual([change["new"] for change in self.json("changes", "max_time")], ["7.5"])

    def test_harmful_writes_are_refused(self):
        address = self.simulate("--rate", "0")
        self.refused("link that depends on it", "write", address, "2F01/4", "9")
        self.refused("factory", "write", address, "set.load", "0")
        self.refused("can only be read", "write", address, "3000/1", "1")
        self.refused("scaling", "write", address, "y.point2_value", "1e6")
        self.refused("process is running", "write", self.in_endless_stroke(address), "stop.max_time", "9")
        self.assertEqual(self.ctl("read", address, "stop.max_time", "--raw"), "60\n")
        self.ctl("write", address, "process.start", "1")
        wait_for(lambda: self.ctl("read", address, "process.number") == "1\n", "the stroke")

    def in_endless_stroke(self, address):
        """The device with its running bit held, since a real stroke may end before a slow computer has connected."""
        server = socket.create_server(("127.0.0.1", 0))

        def relay():
            with server, server.accept()[0] as client, connect(address) as device, contextlib.suppress(OSError):
                while True:
                    request = receive_request(client)
                    reply = bytearray(exchange(device, request))
                    if request[:4] == b"\x01\x50\x29\x02":
                        reply[10] |= 1
                    client.sendall(reply)
        threading.Thread(target=relay, daemon=True).start()
        return f"tcp://127.0.0.1:{server.getsockname()[1]}"

    def test_busy_and_absent_devices_are_explained(self):
        address = self.simulate()
        with connect(address) as holder:
            exchange(holder, bytes.fromhex("01 00 30 01 00 00 04 00 00 00"))
            self.refused("busy", "info", address)
        self.simulator.kill()
        self.simulator.wait()
        self.refused("refused", "info", address)

    def test_clone_with_all_sets(self):
        source = self.simulate("--rate", "0")
        clone = self.simulate("--rate", "0", "--factory")
        self.ctl("sets", source, "copy", "1", "9")
        self.ctl("sets", source, "name", "9", "Pin 9")
        self.ctl("backup", source, "all.xml", "--all-sets")
        self.assertIn("Window 1", self.ctl("restore", clone, "all.xml", "--dry-run"))
        self.ctl("diff", source, clone, status=1)
        self.ctl("restore", clone, "all.xml", "--system")
        self.ctl("diff", source, clone)
        self.ctl("sets", clone, "load", "9")
        self.assertEqual(self.ctl("read", clone, "set.name").strip(), "Pin 9")

    def test_damaged_or_foreign_file_writes_nothing(self):
        address = self.simulate("--rate", "0")
        self.ctl("backup", address, "before.xml")
        text = (self.folder / "before.xml").read_text()
        self.refused("cut.xml", "restore", address, self.write("cut.xml", text[:len(text) // 2]))
        self.refused("MP85ADP", "restore", address, self.parameters("other.xml", [], model="MP85ADP"))
        self.ctl("diff", address, "before.xml")

    def test_scan_asks_all_addresses_at_once(self):
        port = self.simulate(listen="tcp://127.0.9.7:0").rsplit(":", 1)[1]
        silent = [socket.create_server((f"127.0.9.{host}", int(port))) for host in range(10, 250)]
        self.addCleanup(lambda: [server.close() for server in silent])
        # One after another, these time-outs would outlast the harness's patience.
        found = self.json("scan", f"127.0.9.0/24:{port}?timeout=2000")
        self.assertEqual([device["address"] for device in found], [f"tcp://127.0.9.7:{port}"])

    def test_user_levels_are_honoured(self):
        address = self.simulate("--rate", "0")
        self.environment.update(PME_NEW_PASSWORD="first secret", PME_PASSWORD="first secret")
        self.ctl("users", "add", "boss", "administrator")
        self.ctl("users", "add", "setter", "setter", "--user", "boss")
        self.ctl("write", address, "stop.max_time", "3", status=2)
        self.ctl("write", address, "device.name", "A", "--user", "setter", status=2)
        self.ctl("write", address, "stop.max_time", "3", "--user", "setter")
        self.assertEqual([change["user"] for change in self.json("changes")], ["setter"])
        self.environment.update(PME_PASSWORD="wrong")
        self.refused("password", "write", address, "stop.max_time", "4", "--user", "boss")
        for path in self.folder.glob("config/*/*"):
            self.assertNotIn(b"first secret", path.read_bytes())

    def test_dictionary_lists_every_object(self):
        objects = {(line["index"], line["sub"]): line for line in self.json("dictionary", "mp85a-s")}
        self.assertEqual(objects["2943", 13]["name"], "window1.mode")
