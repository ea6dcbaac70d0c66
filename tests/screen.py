"""A screen of the test's own, with pointer and keys."""
import struct
import subprocess

from harness import BUILD, Case, program, wait_for

WIDTH, HEIGHT = 1280, 720


class OnScreen(Case):
    programs = BUILD / "app"

    def setUp(self):
        super().setUp()
        screen = self.start("Xvfb", "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-nolisten", "tcp",
                            "-fbdir", self.folder, "-noreset", stderr=subprocess.DEVNULL)
        self.addCleanup(lambda: (screen.terminate(), screen.wait()))
        self.environment.update(DISPLAY=":" + screen.stdout.readline().strip(), GDK_BACKEND="x11", GTK_A11Y="none",
                                GSK_RENDERER="cairo", GSETTINGS_BACKEND="memory", DBUS_SESSION_BUS_ADDRESS="disabled:",
                                ADW_DEBUG_COLOR_SCHEME="prefer-light", G_DEBUG="fatal-warnings",
                                # The toolkit keeps what it has allocated until the end.
                                ASAN_OPTIONS="detect_leaks=0")

    def do(self, *commands):
        subprocess.run(["xdotool", *map(str, commands)], env=self.environment, check=True, timeout=30)

    def find(self, wanted, left=0, top=0, right=WIDTH, bottom=HEIGHT):
        """The box around the pixels whose red, green and blue are wanted, or None."""
        dump = (self.folder / "Xvfb_screen0").read_bytes()
        start = struct.unpack(">I", dump[:4])[0] + 12 * struct.unpack(">I", dump[76:80])[0]
        found = [(x, y) for y in range(top, bottom, 3) for x in range(left, right, 3)
                 for blue in [start + 4 * (y * WIDTH + x)] if wanted(dump[blue + 2], dump[blue + 1], dump[blue])]
        columns, rows = [x for x, _ in found], [y for _, y in found]
        return (min(columns), min(rows), max(columns), max(rows)) if found else None

    def open(self, *arguments):
        self.window = self.start(*program("pme-workbench", self.programs), *arguments)
        wait_for(lambda: self.window.poll() is not None
                 or self.find(lambda *colour: min(colour) > 200, 600, 300, 640, 340), "the window")
        if self.window.poll() is not None:
            self.fail(f"the program ended with {self.window.returncode}: {self.window.stderr.read()}")
        self.do("mousemove", 100, 650)

    def close(self):
        self.assertIsNone(self.window.poll(), "the window has gone")
        self.window.terminate()
        errors = self.window.communicate(timeout=60)[1]
        self.assertEqual(self.window.returncode, 0, errors)
        wait_for(lambda: not self.find(lambda *colour: max(colour) > 0, 600, 300, 640, 340), "the window to go")

    def click(self, x, y):
        self.do("mousemove", x, y, "sleep", 0.1, "click", 1, "sleep", 0.3)
