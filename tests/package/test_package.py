"""What is installed, held against the desktop's own validators."""
import json
import re
import subprocess

from harness import BUILD, ROOT, Case, wait_for
from screen import OnScreen

APP = "org.pmeworkbench.Workbench"


def run(case, *command, status=0):
    done = subprocess.run(command, cwd=case.folder, env=case.environment, encoding="utf-8", timeout=380,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    case.assertEqual(done.returncode, status, done.stdout)
    return done.stdout


class Installed(Case):
    def setUp(self):
        super().setUp()
        run(self, "meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", self.folder)
        self.share = self.folder / "usr/local/share"

    def test_desktop_file_and_icon(self):
        desktop = self.share / f"applications/{APP}.desktop"
        self.assertNotRegex(run(self, "desktop-file-validate", desktop), "error|warning")
        self.assertIn("Comment[de]=PME-Messgeräte", desktop.read_text())
        self.assertTrue((self.share / f"icons/hicolor/scalable/apps/{APP}.svg").is_file())

    def test_appstream_data(self):
        path = self.share / f"metainfo/{APP}.metainfo.xml"
        done = subprocess.run(["appstreamcli", "validate", "--no-net", path], env=self.environment, text=True,
                              stdout=subprocess.PIPE)
        self.assertRegex(done.stdout, "Validation (was successful|failed)")
        # The project has no web site to name.
        self.assertEqual(set(re.findall(r"^[EW]: \S+ (\S+)", done.stdout, re.M)) - {"url-homepage-missing"}, set())
        self.assertIn(f'<release version="{self.ctl("--version").split()[1]}"', path.read_text())
        self.assertIn('xml:lang="fr"', path.read_text())

    def test_files_are_known_by_their_type(self):
        self.environment["XDG_DATA_DIRS"] = str(self.share)
        self.assertEqual(run(self, "update-mime-database", self.share / "mime"), "")
        for name, kind in (("1.C85", "x-pme-curve"), ("2.d85", "x-pme-curve"), ("a.R85", "x-pme-results"),
                           ("a.DFQ", "x-qdas-dfq")):
            self.assertIn(f"content-type: application/{kind}\n",
                          run(self, "gio", "info", "-a", "standard::content-type", self.write(name, "[TYPE]\n")))
            self.assertIn(f"application/{kind};", (self.share / f"applications/{APP}.desktop").read_text())

    def commands(self):
        return re.findall(r"^  ([a-z]+) ", self.ctl("--help"), re.M)

    def test_man_pages_have_every_command_and_option(self):
        self.assertEqual(run(self, "mandoc", "-Tlint", "-Wwarning", *self.share.glob("man/man1/*.1")), "")
        page = (self.share / "man/man1/pmectl.1").read_text().replace("\\-", "-")
        shared = page.split(".SH SHARED OPTIONS")[1]
        for command in self.commands():
            own = re.search(rf"^\\fB{command}\\fR(.*?)(?=^\\fB[a-z]|^\.SH)", page, re.M | re.S).group(1)
            for option in re.findall(r"^  (--[a-z-]+)", self.ctl(command, "--help"), re.M):
                self.assertIn(f"\\fB{option}\\fR", own + shared, command)

    def test_completion(self):
        def offered(program, *words):
            script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _pme_complete "$1"; '
                      'echo "${COMPREPLY[@]}"')
            return run(self, "bash", "-c", script, "-", self.share / "bash-completion/completions" / program,
                       self.share.parent / "bin" / program, *words).split()
        self.assertEqual(offered("pmectl", ""), [*self.commands(), "--help", "--version"])
        self.assertEqual(offered("pmectl", "restore", "--dr"), ["--dry-run"])
        self.assertEqual(offered("pmectl", "export", "--format", "=", "c"), ["c85", "csv"])
        self.assertEqual(offered("pmectl", "simulate", "t"), ["t12"])
        self.assertEqual(offered("pme-workbench", "--ar"), ["--archive"])


class Packages(OnScreen):
    def test_the_deb_is_clean_and_does_the_main_job(self):
        home = self.environment
        self.environment = {name: value for name, value in home.items() if not name.startswith("XDG_")}
        package = run(self, ROOT / "run", "package").splitlines()[-1]
        self.environment = home
        # Whoever publishes it gives their own address.
        run(self, "lintian", "--allow-root", "--fail-on", "error,warning", "--suppress-tags", "bogus-mail-host",
            package)
        self.assertRegex(run(self, "dpkg-deb", "--field", package, "Depends"), "libadwaita.*libxlsxwriter")
        run(self, "dpkg-deb", "--extract", package, "root")
        self.programs = self.folder / "root/usr/bin"
        self.open("virtual://mp85a?rate=5")
        wait_for(lambda: list(self.folder.glob("data/*/*.db")) and len(self.json("list")) > 1, "processes")
        self.close()
        self.use_locale("de_DE")
        self.assertIn(" Punkte ", run(self, self.programs / "pmectl", "list"))

    def test_the_flatpak_manifest_has_every_library_and_no_files(self):
        manifest = json.loads(run(self, "flatpak-builder", "--show-manifest", ROOT / "flatpak" / f"{APP}.json"))
        in_runtime = {"gio-2.0", "gmodule-no-export-2.0", "gtk4", "libadwaita-1", "pangocairo", "cairo-pdf", "sqlite3",
                      "libzstd", "json-glib-1.0"}
        needed = {name for path in [ROOT / "meson.build", *ROOT.glob("[a-z]*/meson.build")]
                  for name in re.findall(r"\bdependency\('([^']+)'", path.read_text())}
        self.assertEqual({name.removeprefix("lib") for name in needed - in_runtime},
                         {module["name"].removeprefix("lib") for module in manifest["modules"][:-1]})
        self.assertNotRegex(" ".join(manifest["finish-args"]), "filesystem|talk-name|-bus")
