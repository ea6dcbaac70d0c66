"""The installer and the installed window, under Wine."""
import json
import os
import shutil
import subprocess

from harness import BUILD, program, stop, wait_for
from screen import OnScreen

OK_CARD, NOK_CARD = (0x1B, 0x7A, 0x4B), (0xC0, 0x1C, 0x28)


class Installed(OnScreen):
    def setUp(self):
        """A fresh Wine, which has none of our libraries, and whose desktop is on this screen."""
        super().setUp()
        self.use_locale("de_DE")
        del self.environment["WINEPATH"]
        # GDK warns of what Wine lacks.
        self.environment.update(WINEPREFIX=str(self.folder / "wine"), WINEDLLOVERRIDES=os.environ["WINEDLLOVERRIDES"],
                                GDK_BACKEND="win32", G_DEBUG="")
        self.addCleanup(lambda: (self.call("wineserver", "--kill"), self.call("wineserver", "--wait")))
        self.call("wineboot", "--init")
        self.call("wine", "winecfg", "-v", "win10")
        fonts = "drive_c/windows/Fonts"
        shutil.copytree(f"{os.environ['WINEPREFIX']}/{fonts}", self.folder / "wine" / fonts, dirs_exist_ok=True)

    def call(self, *command):
        """Into a file, since Wine's services would inherit a pipe and hold it open."""
        with open(self.folder / "output", "w+", encoding="utf-8") as output:
            self.status = subprocess.run(command, env=self.environment, timeout=300, stdout=output,
                                         stderr=subprocess.DEVNULL).returncode
            output.seek(0)
            return output.read()

    def installed_ctl(self, *arguments):
        return self.call(*program("pmectl", self.programs), *arguments)

    def test_install_collect_in_the_window_and_uninstall(self):
        # NSIS takes its last argument bare, so the folder has no space.
        home = self.folder / "Programme-Größe-日本"
        setup = ["wine", os.environ["PME_INSTALLER"], "/S", "/D=Z:" + str(home).replace("/", "\\")]
        self.call(*setup)
        self.assertEqual(self.status, 0)
        self.programs = home / "bin"
        self.write("config/pme-workbench/workspace.ini", "[preferences]\nlanguage=fr\n")
        archive = self.folder / "Prüfung-日本.db"
        simulator = self.start(*program("pmectl", self.programs), "simulate", "mp85a", "--listen", "tcp://127.0.0.1:0",
                               "--rate", "1", "--seed", "1", "--json")
        self.open("--archive", archive, json.loads(simulator.stdout.readline())["address"])
        wait_for(lambda: self.installed_ctl("list", "--archive", archive, "--json").count('"complete": true') >= 8,
                 "processes")
        wait_for(lambda: self.find(lambda *colour: colour in (OK_CARD, NOK_CARD)), "a verdict")
        subprocess.run(["convert", f"xwd:{self.folder}/Xvfb_screen0", BUILD.parent / "screenshot.png"], check=True)
        self.call(*setup)
        self.assertNotEqual(self.status, 0, "it installed over a running program")
        self.click(1250, 28)
        self.assertEqual(self.window.wait(60), 0)
        stop(simulator)
        self.assertEqual(simulator.wait(60), 0)
        self.installed_ctl("archive", "check", "--archive", archive)
        self.assertEqual(self.status, 0)
        self.assertIn("Gerät", self.installed_ctl("--help"))

        own = self.write(home / "mine.xml", "")
        self.call("wine", home / "uninstall.exe", "/S")
        wait_for(lambda: list(home.iterdir()) == [own], "all but the user's own file to go")
        self.assertTrue(archive.exists())
