"""The installer and the installed window, under Wine."""
import os
import subprocess

from harness import BUILD, program, stop, wait_for
from screen import OnScreen


class Installed(OnScreen):
    def run_setup(self, *command):
        """NSIS takes its last argument bare, so the folder has no space."""
        subprocess.run(["wine", *command], env=self.environment, timeout=300, check=True)

    def test_install_collect_in_the_window_and_uninstall(self):
        address = self.simulate("--rate", "1")
        self.environment["WINEDLLOVERRIDES"] = os.environ["WINEDLLOVERRIDES"]
        home = self.folder / "Programme-Größe-日本"
        windows_home = "Z:" + str(home).replace("/", "\\")
        self.programs = home / "bin"
        self.run_setup(os.environ["PME_INSTALLER"], "/S", f"/D={windows_home}")
        libraries = self.environment.pop("WINEPATH")
        # GDK warns of what Wine lacks.
        self.environment.update(GDK_BACKEND="win32", G_DEBUG="")
        self.write("config/pme-workbench/workspace.ini", "[preferences]\nlanguage=de\n")
        archive = self.folder / "Prüfung-日本.db"

        def installed_ctl(*arguments):
            return subprocess.run([*program("pmectl", self.programs), *arguments], env=self.environment, timeout=60,
                                  stdout=subprocess.PIPE, encoding="utf-8").stdout
        self.open("--archive", archive, address)
        wait_for(lambda: archive.exists() and installed_ctl("list", "--archive", archive).count("\n") >= 5, "processes")
        wait_for(lambda: self.find(lambda *colour: colour in ((0x1B, 0x7A, 0x4B), (0xC0, 0x1C, 0x28))), "a verdict")
        subprocess.run(["convert", f"xwd:{self.folder}/Xvfb_screen0", BUILD.parent / "screenshot.png"], check=True)
        refused = subprocess.run(["wine", os.environ["PME_INSTALLER"], "/S", f"/D={windows_home}"], timeout=300,
                                 env=self.environment)
        self.assertNotEqual(refused.returncode, 0, "it installed over a running program")
        self.do("mousemove", 600, 400, "click", 1, "key", "ctrl+q")
        self.assertEqual(self.window.wait(60), 0)
        self.environment["LANGUAGE"] = "fr"
        self.assertIn("appareil", installed_ctl("--help"))

        own = self.write(home / "mine.xml", "")
        self.run_setup(home / "uninstall.exe", "/S")
        wait_for(lambda: list(home.iterdir()) == [own], "all but the user's own file to go")
        self.environment["WINEPATH"] = libraries
        self.ctl("archive", "check", "--archive", archive)
        stop(self.simulator)
        self.assertEqual(self.simulator.wait(60), 0)
