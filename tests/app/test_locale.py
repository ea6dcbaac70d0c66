"""What follows the language and the locale, and what must not."""
import re
import subprocess
import zipfile

from harness import Case

NEUTRAL, GERMAN = "C.UTF-8", "de_DE.UTF-8"


class Locales(Case):
    def setUp(self):
        super().setUp()
        self.use_locale("de_DE")
        self.speak(GERMAN)

    def speak(self, locale):
        self.environment["LC_ALL"] = locale

    def pdf_text(self, *options):
        self.ctl("report", "--output", "a.pdf", *options)
        return subprocess.check_output(["pdftotext", self.folder / "a.pdf", "-"], text=True)

    def test_people_get_their_language_numbers_and_dates(self):
        self.ctl("import", "--params", self.parameters("set.xml", [(1, 3, 2, 5, {14: 1, 15: 2})]), self.write(
            "1.C85", "[TYPE]\nC85\n[HEADER]\nDate/Time of Process Start;24.05.2026/13:25:01!\nx [mm];y [kN];t [s]\n"
                     "[DATA]\n0;3.25;0\n2;3.25;1\n2.5;9;2\n"))
        report = self.pdf_text("1")
        for part in ("NIO", "Fenster", r"24\.0?5\.2026 13:25:01", "3,25"):
            self.assertRegex(report, part)
        self.assertNotIn("3.25", report)
        self.assertEqual(self.ctl("read", "virtual://mp85a", "x.excitation"), "2,5 V\n")
        self.environment["LANGUAGE"] = "fr"
        self.assertRegex(self.pdf_text("1"), r"(?s)24\.0?5\.2026.*Fenêtre")

    def test_english_choices_work_in_every_language(self):
        address = self.simulate("--rate", "0")
        for choice, code in (("Half bridge", "351"), ("Vollbrücke", "350")):
            self.ctl("write", address, "x.transducer", choice)
            self.assertEqual(self.ctl("read", address, "x.transducer", "--raw").strip(), code)

    def outputs(self, locale):
        """Everything that a program might read, by name, from both ends of the link in this locale."""
        self.speak(locale)
        (self.folder / locale).mkdir()
        address = self.simulate("--rate", "0")
        self.ctl("write", address, "stop.max_time", "7.5")
        self.ctl("backup", address, f"{locale}/backup.xml")
        self.ctl("teach", "--output", f"{locale}/taught.xml", *sorted(self.folder.glob("curves/*.C85")))
        made = {name: (self.folder / locale / name).read_bytes() for name in ("backup.xml", "taught.xml")}
        for kind in ("c85", "r85", "dfq", "csv", "xlsx"):
            path = self.folder / locale / f"export.{kind}"
            self.ctl("export", "--format", kind, "--output", path)
            if kind == "xlsx":
                made[kind] = zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml")
            else:
                made[kind] = [file.read_bytes() for file in (sorted(path.iterdir()) if kind == "c85" else [path])]
        for command in (["curve", "1"], ["recordings", "1"], ["dictionary", "mp85a", "--eds"],
                        ["read", address, "stop.max_time", "--raw"]):
            made[command[0]] = self.ctl(*command)
        for command in (["list"], ["stats", "--simulated"], ["stats", "--simulated", "--feature", "w1.y_max"],
                        ["dictionary", "t12"], ["read", address, "stop.max_time", "x.transducer"],
                        ["evaluate", "--params", f"{locale}/taught.xml", next(self.folder.glob("curves/*.C85"))]):
            made[f"{command[0]} {len(command)} json"] = self.ctl(*command, "--json")
        self.ctl("changes", "--output", "changes.csv")
        made["changes"] = re.findall(r",.*", (self.folder / "changes.csv").read_text())[:2]
        stream = self.ctl("stream", "virtual://t12", "--seconds", "0.3").splitlines()
        made["stream"] = stream[0], {row.count(",") for row in stream}
        return made

    def test_no_file_or_protocol_follows_the_locale(self):
        self.assertRegex(self.ctl("collect", "virtual://mp85a?rate=3&seed=1", "--count", "6"), "IO .* Punkte")
        self.ctl("export", "--format", "c85", "--output", "curves")
        self.ctl("stream", "virtual://t12", "--seconds", "0.3", "--record")
        german, neutral = self.outputs(GERMAN), self.outputs(NEUTRAL)
        self.assertIn("Torque", german["recordings"])
        self.assertEqual(german["read"], "7.5\n")
        for name in neutral:
            self.assertEqual(german[name], neutral[name], name)

    def test_files_that_a_device_hands_over_do_not_follow_it(self):
        address = self.simulate("--rate", "10")
        for name, value in (("storage.curves", "6645"), ("storage.results", "6641"), ("storage.method", "6665"),
                            ("storage.location", "6622")):
            self.ctl("write", address, name, value, "--raw", "--wait", "30")
        self.ctl("collect", address, "--count", "4", "--files", "inbox")
        files = list(self.folder.glob("inbox/*/*"))
        self.assertEqual({path.suffix for path in files} - {".D85"}, {".C85", ".R85"})
        for path in files:
            self.assertRegex(path.read_text("cp1252"), r"\d\.\d{3};")
            self.assertNotRegex(path.read_text("cp1252"), r"\d,\d")


class Paths(Case):
    def test_names_in_any_script(self):
        folder = self.folder / "Prüfstände 日本"
        archive = ["--archive", folder / "журнал.db"]
        folder.mkdir()
        self.ctl("collect", "virtual://mp85a?rate=3&seed=1", "--count", "3", *archive)
        self.ctl("backup", "virtual://mp85a", folder / "é.xml")
        for kind in ("c85", "dfq", "xlsx"):
            self.ctl("export", "--format", kind, "--output", folder / f"Größe.{kind}", *archive)
        self.ctl("plot", "--output", folder / "図.png", *archive)
        self.ctl("report", "--output", folder / "図.pdf", "--params", folder / "é.xml")
        self.assertEqual({path.name for path in folder.iterdir() if path.stat().st_size > 0},
                         {"журнал.db", "é.xml", "Größe.c85", "Größe.dfq", "Größe.xlsx", "図.png", "図.pdf"})
        self.assertEqual(self.json("import", folder / "Größe.c85")[0]["added"], 3)
        self.refused("日本", "import", folder / "fehlt.csv")
