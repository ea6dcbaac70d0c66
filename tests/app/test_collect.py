"""Collecting, while links, disks and the collector itself fail."""
import json
import random
import resource
import socket
import sqlite3
import struct
import threading
import time

from harness import Case, connect, exchange, linux_only, receive_request, stop, wait_for


class Meddler(threading.Thread):
    """Passes telegrams on, and spoils some of the replies."""

    def __init__(self, address, fault):
        super().__init__(daemon=True)
        self.device, self.fault, self.faults = address, fault, 0
        self.server = socket.create_server(("127.0.0.1", 0))
        self.address = f"tcp://127.0.0.1:{self.server.getsockname()[1]}?timeout=150"
        self.random = random.Random(1)
        self.start()

    def spoil(self, client, reply, previous):
        self.faults += 1
        if self.fault == "split":
            for start in range(0, len(reply), 7):
                client.sendall(reply[start:start + 7])
        elif self.fault == "late":
            time.sleep(0.25)
            client.sendall(reply)
        elif self.fault == "cut":
            client.sendall(reply[:len(reply) // 2])
            raise ConnectionError
        elif self.fault == "oversized":
            client.sendall(reply[:6] + struct.pack("<I", 1 << 30) + reply[10:])
        else:
            client.sendall(previous + reply)

    def relay(self, client, device):
        previous = b""
        while True:
            request = receive_request(client)
            reply = exchange(device, request)
            if request[1:4] == b"\x30\x20\x03" and self.random.random() < (0.9 if self.fault == "split" else 0.08):
                self.spoil(client, reply, previous)
            else:
                client.sendall(reply)
            previous = reply

    def run(self):
        while self.server.fileno() >= 0:
            try:
                with self.server.accept()[0] as client, connect(self.device) as device:
                    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    self.relay(client, device)
            except OSError:
                pass


class Collect(Case):
    def replay(self, *options):
        """Each curve is flat at its own height, so that a mixed or shifted one shows."""
        files = [self.write(f"curve{n}.csv", "s [mm],F [kN]\n" + "".join(f"{i / 4},{n}\n" for i in range(400)))
                 for n in range(1, 6)]
        return self.simulate("--replay", *files, *options)

    def assert_nothing_garbled(self, rows):
        for row in rows:
            points = [line.split(",") for line in self.ctl("curve", row["id"]).splitlines()[1:]]
            self.assertEqual([float(point[0]) for point in points], [i / 4 for i in range(400)])
            self.assertEqual({float(point[1]) for point in points}, {(row["process"] - 1) % 5 + 1})

    def assert_accounted(self):
        numbers = [row["process"] for row in self.json("list")]
        account = self.json("archive", "status")[0]
        self.assertEqual(len(set(numbers)), len(numbers))
        self.assertEqual(account["whole"] + account["incomplete"] + account["missed"], max(numbers) - min(numbers) + 1)
        self.ctl("archive", "check")

    def read_rows(self, collector, count):
        return [json.loads(collector.stdout.readline()) for _ in range(count)]

    def test_spoilt_replies_never_become_a_curve(self):
        for fault in ("split", "late", "cut", "oversized", "out of step"):
            with self.subTest(fault):
                self.environment["XDG_DATA_HOME"] = str(self.folder / fault)
                meddler = Meddler(self.replay("--rate", "4"), fault)
                collector = self.start_ctl("collect", meddler.address, "--json")
                whole = []
                while len(whole) < 4 or meddler.faults < 3:
                    whole += [row for row in self.read_rows(collector, 1) if row["complete"]]
                stop(collector)
                self.assertEqual(collector.wait(), 0)
                meddler.server.close()
                self.simulator.kill()
                self.assert_nothing_garbled(whole)
                self.assert_accounted()

    def test_what_was_reported_survives_kill_9(self):
        address = self.replay("--rate", "20")
        chance = random.Random(1)
        reported = []
        for _ in range(12):
            collector = self.start_ctl("collect", address, "--json")
            reported += self.read_rows(collector, 1)
            time.sleep(chance.uniform(0, 0.1))
            collector.kill()
            reported += [json.loads(line) for line in collector.communicate()[0].splitlines()]
        stored = {row["id"]: row for row in self.json("list")}
        self.assertEqual(reported, [stored[row["id"]] for row in reported])
        self.assert_nothing_garbled([row for row in stored.values() if row["complete"]][:10])
        self.assert_accounted()

    def suffer_and_recover(self, harm, mend):
        with open(self.folder / "log", "w") as log:
            collector = self.start_ctl("collect", self.replay("--rate", "5"), "--archive", "a.db", "--json", stderr=log)
        self.read_rows(collector, 2)
        said = len((self.folder / "log").read_text())
        harm(collector)
        wait_for(lambda: "a.db" in (self.folder / "log").read_text()[said:], "a complaint")
        mend(collector)
        wait_for(lambda: "works again" in (self.folder / "log").read_text(), "storing to resume")
        stop(collector)
        collector.communicate()
        self.assertEqual(collector.returncode, 0)
        self.assertEqual(self.json("archive", "status", "--archive", "a.db")[0]["missed"], 0)
        self.ctl("archive", "check", "--archive", "a.db")

    @linux_only
    def test_full_disk_is_told_and_outlived(self):
        def limit(size):
            return lambda collector: resource.prlimit(collector.pid, resource.RLIMIT_FSIZE,
                                                      (size, resource.RLIM_INFINITY))
        self.suffer_and_recover(limit(8192), limit(resource.RLIM_INFINITY))

    @linux_only
    def test_lock_of_another_program_is_outlived(self):
        other = sqlite3.connect(self.folder / "a.db", isolation_level=None, timeout=30)
        self.addCleanup(other.close)
        self.suffer_and_recover(lambda _: other.execute("BEGIN IMMEDIATE"), lambda _: other.execute("ROLLBACK"))

    def test_damaged_newer_and_foreign_archives_stay_untouched(self):
        self.json("collect", "virtual://mp85a?rate=20", "--count", "2", "--archive", "good.db")
        good = (self.folder / "good.db").read_bytes()
        self.write("newer.db", good[:60] + struct.pack(">I", 99) + good[64:])
        self.write("foreign.db", good[:68] + struct.pack(">I", 7) + good[72:])
        self.write("damaged.db", good[:100] + bytes(3000) + good[3100:])
        self.write("text.db", "Not a database. " * 100)
        for name in ("newer.db", "foreign.db", "damaged.db", "text.db"):
            before = (self.folder / name).read_bytes()
            self.refused(name, "collect", "virtual://mp85a?rate=20", "--count", "1", "--archive", name)
            self.assertEqual((self.folder / name).read_bytes(), before)

    def test_backup_while_collecting(self):
        collector = self.start_ctl("collect", "virtual://mp85a?rate=20", "--json")
        rows = self.read_rows(collector, 3)
        self.ctl("archive", "backup", "copy.db")
        self.assertEqual(sorted(self.json("list", "--archive", "copy.db"), key=lambda row: row["id"])[:3], rows)

    def test_restarted_device_is_picked_up_again(self):
        address = self.simulate("--rate", "10")
        collector = self.start_ctl("collect", address, "--json")
        last = self.read_rows(collector, 12)[-1]["process"]
        self.simulator.kill()
        self.simulator.wait()
        self.simulate("--rate", "2", "--seed", "2", listen=address)
        wait_for(lambda: self.read_rows(collector, 1)[0]["process"] < last, "the counter to begin again")
        stop(collector)
        self.assertEqual(collector.wait(), 0)

    def store_through_us(self, *more):
        address = self.simulate("--rate", "10")
        for name, value in (("storage.folder", "../Line 1"), ("storage.curves", "6645"), ("storage.results", "6641"),
                            ("storage.method", "6665"), *more, ("storage.location", "6622")):
            self.ctl("write", address, name, value, "--raw", "--wait", "30")
        return address

    def test_press_waits_for_its_files_and_each_process_is_one_row(self):
        address = self.store_through_us()
        time.sleep(1)
        waiting = self.ctl("read", address, "process.number")
        time.sleep(0.5)
        self.assertEqual(self.ctl("read", address, "process.number"), waiting)
        self.json("collect", address, "--count", "12", "--files", "inbox")
        self.assertIn("press will stop", self.errors)
        self.assertEqual({row["complete"] for row in self.json("list")}, {True})
        self.assertGreaterEqual(len(list(self.folder.glob("inbox/*/*.[CD]85"))), 11)
        self.assertEqual(list(self.folder.glob("**/*.tmp")) + list(self.folder.glob("Line*")), [])
        self.assertEqual(self.json("import", "inbox")[0]["added"], 0)
        self.assert_accounted()

    def test_q_das_files_are_fetched(self):
        for method in ("6665", "6666"):
            self.environment["XDG_DATA_HOME"] = str(self.folder / method)
            address = self.store_through_us(("storage.format", "6661"), ("storage.method", method))
            self.json("collect", address, "--count", "8", "--files", "inbox" + method)
            self.assertTrue(list(self.folder.glob(f"inbox{method}/*/*.[Dd][Ff][Qq]")))
            self.assert_accounted()
