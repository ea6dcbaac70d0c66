"""Runs the built programs as a user would, each test in a folder and a home of its own."""
import json
import os
import pathlib
import re
import signal
import socket
import struct
import subprocess
import tempfile
import time
import unittest

ROOT = pathlib.Path(__file__).resolve().parent.parent
BUILD = pathlib.Path(os.environ.get("PME_BUILD", ROOT / "_build"))
SAMPLES = pathlib.Path(os.environ.get("PME_SAMPLES", ROOT.parent / "shared" / "samples"))
WINE = (BUILD / "app" / "pmectl.exe").exists()
linux_only = unittest.skipIf(WINE, "needs Linux")
needs_samples = unittest.skipUnless(SAMPLES.is_dir(), "no sample data; set PME_SAMPLES")


def program(name, folder=BUILD / "app"):
    return ["wine", folder / f"{name}.exe"] if WINE else [folder / name]


def stop(process):
    """Asks a program to end. Wine turns SIGINT into Ctrl+C, and has nothing for SIGTERM."""
    process.send_signal(signal.SIGINT if WINE else signal.SIGTERM)


def wait_for(condition, what, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.05)
    return result


def receive(connection, size):
    data = b""
    while len(data) < size:
        piece = connection.recv(size - len(data))
        if not piece:
            raise ConnectionError("closed")
        data += piece
    return data


def receive_request(connection):
    header = receive(connection, 10)
    return header + receive(connection, struct.unpack("<I", header[6:])[0] if header[0] == 2 else 0)


def exchange(connection, request):
    connection.sendall(request)
    header = receive(connection, 10)
    return header + receive(connection, struct.unpack("<I", header[6:])[0])


def connect(address):
    connection = socket.create_connection(("127.0.0.1", int(address.rsplit(":", 1)[1])), timeout=30)
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return connection


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="pme-test-")
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)
        self.environment = dict(os.environ, LC_ALL="C.UTF-8", LANGUAGE="", G_DEBUG="fatal-criticals")
        if WINE:
            # Wine's desktop would inherit a program's pipes, and hold them open.
            self.environment["WINEDLLOVERRIDES"] += ";explorer.exe="
        for kind in ("DATA", "CONFIG", "CACHE"):
            self.environment[f"XDG_{kind}_HOME"] = str(self.folder / kind.lower())

    def start(self, *command, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        process = subprocess.Popen([str(part) for part in command], cwd=self.folder, env=self.environment,
                                   encoding="utf-8", **options)
        self.addCleanup(lambda: (process.kill(), process.__exit__(None, None, None)))
        return process

    def start_ctl(self, *arguments, **options):
        return self.start(*program("pmectl"), *arguments, **options)

    def ctl(self, *arguments, status=0):
        process = self.start_ctl(*arguments)
        output, self.errors = process.communicate(timeout=120)
        self.assertEqual(process.returncode, status, self.errors)
        return output

    def json(self, *arguments, status=0):
        return [json.loads(line) for line in self.ctl(*arguments, "--json", status=status).splitlines()]

    def refused(self, cause, *arguments):
        self.ctl(*arguments, status=2)
        self.assertIn(cause, self.errors)

    def simulate(self, *arguments, model="mp85a", listen="tcp://127.0.0.1:0"):
        if WINE:
            # Each call on a socket goes through Wine's server, which makes a link some ten times slower.
            arguments = [min(float(word), 3) if before == "--rate" else word
                         for before, word in zip(("", *arguments), arguments)]
        self.simulator = self.start_ctl("simulate", model, "--listen", listen, *arguments, stderr=subprocess.STDOUT)
        for line in self.simulator.stdout:
            if found := re.search(r"(\w+://\S+)$", line):
                return found.group(1)
        raise AssertionError("the simulator did not start")

    def use_locale(self, name):
        """Compiles it, since few computers have every locale."""
        (self.folder / "locales").mkdir(exist_ok=True)
        subprocess.run(["localedef", "-i", name, "-f", "UTF-8", self.folder / "locales" / f"{name}.UTF-8"], check=True)
        self.environment.update(LOCPATH=str(self.folder / "locales"), LC_ALL=f"{name}.UTF-8")

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def parameters(self, name, windows, model="MP85A", more=()):
        """A parameter file by its addresses alone. A window is left, right, bottom, top and its other sub-indexes."""
        objects = list(more)
        for place, (left, right, bottom, top, others) in enumerate(windows):
            values = dict(enumerate((left, bottom, right, bottom, left, top, right, top), 3))
            objects += [(0x2943 + place, sub, value) for sub, value in {**values, 13: 265, **others}.items()]
        lines = "".join(f'<object index="{index:X}" sub="{sub}">{value}</object>\n' for index, sub, value in objects)
        return self.write(name, f'<pme-parameters version="1" model="{model}">\n{lines}</pme-parameters>\n')
