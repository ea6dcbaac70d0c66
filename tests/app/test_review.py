"""Judging, teaching, import, export, statistics and reports."""
import csv
import re
import struct
import subprocess

import openpyxl
from harness import SAMPLES, Case, needs_samples

THROUGH = {14: 1, 15: 2}


def curve_file(number, workpiece, height, device="Press 7"):
    points = "".join(f"{x};{height};{x / 10}\r\n" for x in range(6))
    return (f"[TYPE]\r\nC85\r\n[HEADER]\r\nProject Name;{device}\r\nProcess Nr.;{number}\r\n"
            f"Date/Time of Process Start;24.05.2026/13:25:{number:02}!\r\nWorkpiece Id;{workpiece}\r\n"
            f"x [mm];y [kN];t [s]\r\n[DATA]\r\n{points}").encode("cp1252")


class Judging(Case):
    def test_evaluate_gives_bits_extremes_and_status(self):
        limits = self.parameters("set.xml", [(1, 2, 2, 5, THROUGH)], more=[(0x2122, 2, 1611)])
        self.write("a.csv", "s [mm],F [N]\n0,2000\n1,2000\n1.9,4900\n1.95,6000\n")
        result = self.json("evaluate", "--params", limits, "a.csv", status=1)[0]
        window = result["windows"][0]
        self.assertEqual((result["ok"], result["points"], result["band"]), (False, 4, None))
        self.assertEqual((window["detail"], window["status"], window["y_max"], window["x_min"]), (130, 4, 4.9, 1))
        self.refused("Nm", "evaluate", "--params", limits, self.write("b.csv", "s [mm],M [Nm]\n0,1\n1,2\n"))

    def test_teaching_points_out_the_curves_that_stray(self):
        def curve(name, shift=0.0, force=lambda x: 0):
            """A slope, then a steep rise whose place scatters."""
            return self.write(name, "s [mm],F [kN]\n" + "".join(
                f"{i / 20},{i / 100 + 20 * max(0, min(i / 20 - 9 - shift, 0.2)) + force(i / 20)}\n"
                for i in range(200)))
        good = [curve(f"good{n}.csv", n / 25, lambda x: n / 100) for n in range(8)]
        bad = [curve("peak.csv", force=lambda x: 1.5 * (3 < x < 3.2)), curve("crack.csv", force=lambda x: -(x > 6))]
        self.ctl("teach", "--output", "set.xml", *good)
        self.assertNotIn("differs", self.errors)
        self.ctl("teach", "--output", "set.xml", *good, *bad)
        self.assertEqual(re.findall(r"(\w+)\.csv differs", self.errors), ["peak", "crack"])

    @needs_samples
    def test_chatter_on_release_is_found(self):
        limits = self.parameters("set.xml", [(1.5, 3.5, 0, 100, {13: 2057, 42: 1})], model="MP85A-S")
        chatters = self.json("evaluate", "--params", limits, SAMPLES / "switches/cherry-mx-hyperglide-brown.csv",
                             status=1)
        self.assertEqual(chatters[0]["windows"][0]["detail"], 1 << 8)
        self.assertTrue(self.json("evaluate", "--params", limits, SAMPLES / "switches/gateron-brown.csv")[0]["ok"])

    @needs_samples
    def test_teaching_copes_with_measured_screws(self):
        runs = sorted(SAMPLES.glob("screws/*.csv"))
        bad = self.write("bad.csv", "Angle [deg],Torque [Nm]\n" + "".join(f"{x},1.3\n" for x in range(0, 1800, 2)))
        for method in (["windows"], ["band", "--sigma", "3"], ["envelope", "--range", "200:600:15"]):
            caught = self.json("teach", "--method", *method, "--output", "set.xml", "--bad", bad, *runs)
            self.assertEqual([line["caught"] for line in caught], [True])
            self.assertEqual(len(self.json("evaluate", "--params", "set.xml", *runs)), len(runs))

    @needs_samples
    def test_replayed_screws_arrive_exactly(self):
        run = SAMPLES / "screws/run-01.csv"
        row = self.json("collect", self.simulate("--rate", "2", "--replay", run), "--count", "1")[0]

        def points(text):
            return [struct.pack("<ff", float(x), float(y)) for x, y, *_ in list(csv.reader(text.splitlines()))[1:]]
        self.assertEqual(points(self.ctl("curve", row["id"])), points(run.read_text().replace(";", ",")))


class Archive(Case):
    def fill(self):
        for number, (workpiece, height) in enumerate((("=1+1", 3.25), ("<b>", 3.5), ("Größe", 9)), 1):
            self.write(f"card/{number}.{'C85' if height < 5 else 'D85'}", curve_file(number, workpiece, height))
        self.limits = self.parameters("set.xml", [(1, 3, 2, 5, THROUGH)])
        self.ctl("import", "--params", self.limits, "card")

    def identities(self, *archive):
        return [(row["device"], row["process"], row["started"], row["workpiece"], row["ok"])
                for row in self.json("list", *archive)]

    def test_import_twice_adds_nothing_and_presses_stay_apart(self):
        self.fill()
        self.write("card/other/1.C85", curve_file(1, "=1+1", 3.25, device="Press 8"))
        self.write("card/bad.C85", curve_file(9, "a", 1).replace(b"3;1;", b"3;one;"))
        self.refused("bad.C85", "import", "card")
        self.assertRegex(self.errors, "ine 13")
        self.assertEqual(len(self.json("list")), 4)
        self.assertEqual(len(self.json("list", "--device", "Press 8")), 1)

    def test_what_we_write_we_read_back(self):
        self.fill()
        for kind in ("c85", "r85", "dfq", "csv"):
            for comma in ([], ["--decimal-comma"]):
                with self.subTest(kind=kind, comma=comma):
                    name = f"out{len(comma)}.{kind}"
                    self.ctl("export", "--format", kind, "--output", name, *comma)
                    self.ctl("import", "--archive", name + ".db", name)
                    self.assertEqual(self.identities("--archive", name + ".db"), self.identities())
                    if kind == "c85":
                        self.assertEqual(self.ctl("curve", "--archive", name + ".db", 2), self.ctl("curve", 2))
                    else:
                        figures = self.json("stats", "--archive", name + ".db", "--feature", "w1.y_max")[0]
                        self.assertEqual((figures["n"], figures["mean"]), (2, 3.375))

    def test_text_stays_text_in_spreadsheets(self):
        self.fill()
        self.ctl("export", "--format", "xlsx", "--output", "a.xlsx")
        self.ctl("export", "--format", "csv", "--output", "a.csv")
        sheet = openpyxl.load_workbook(self.folder / "a.xlsx").active
        cells = {cell.value: cell.data_type for row in sheet for cell in row}
        self.assertEqual((cells["=1+1"], cells["<b>"], cells[3.25]), ("s", "s", "n"))
        self.assertIn("'=1+1", list(csv.reader((self.folder / "a.csv").read_text().splitlines()))[1])

    def test_what_if_changes_no_stored_verdict(self):
        self.fill()
        before = self.identities()
        counts = self.json("whatif", "--params", self.parameters("new.xml", [(1, 3, 3.4, 10, THROUGH)]))[0]
        self.assertEqual([counts[key] for key in ("total", "ok", "nok", "newly_ok", "newly_nok")], [3, 2, 1, 1, 1])
        self.assertEqual(self.identities(), before)

    def test_simulated_processes_stay_out_of_statistics(self):
        self.fill()
        self.json("collect", "virtual://mp85a?rate=20", "--count", "3")
        self.assertEqual(self.json("stats")[0]["total"], 3)
        self.assertEqual(self.json("stats", "--simulated")[0]["total"], 6)

    def test_reports_and_plots(self):
        self.fill()
        for options, size, words in ((["1", "2"], "A4", ["=1+1", "<b>", "Page 2 of 2"]),
                                     (["--paper", "letter", "--landscape"], "792 x 612", ["66.6", "Cpk"]),
                                     (["--params", self.limits], "A4", ["Window 1"])):
            self.ctl("report", "--output", "a.pdf", *options)
            self.assertIn(size, subprocess.check_output(["pdfinfo", self.folder / "a.pdf"], text=True))
            text = subprocess.check_output(["pdftotext", self.folder / "a.pdf", "-"], text=True)
            for word in words:
                self.assertIn(word, text)
        self.ctl("plot", "--output", "a.png", "--size", "300x200")
        self.assertEqual(struct.unpack(">II", (self.folder / "a.png").read_bytes()[16:24]), (300, 200))

    @needs_samples
    def test_piston_rings_come_out_as_published(self):
        values = [line.split()[0] for line in (SAMPLES / "spc/pistonrings.txt").read_text().splitlines()[1:126]]
        head = "K0100 1\r\nK1001 1\r\nK1002 Ring\r\nK2001/1 1\r\nK2002/1 d\r\n"
        self.ctl("import", self.write("rings.dfq", head + "".join(f"K0001/1 {value}\r\n" for value in values)))
        figures = self.json("stats", "--feature", "d", "--subgroup", "5", "--lower", "73.95", "--upper", "74.05")[0]
        for key, value, places in (("mean", 74.00118, 5), ("sigma", 0.009785039, 8), ("lcl", 73.98805, 5),
                                   ("ucl", 74.0143, 4), ("mean_range", 0.02276, 5), ("cp", 1.70, 2), ("cpk", 1.66, 2)):
            self.assertAlmostEqual(figures[key], value, places, key)

    def test_num_acc_4_survives_the_archive(self):
        values = ["10000000.2"] + ["10000000.1", "10000000.3"] * 500
        self.ctl("import", self.write("n.dfq", "K0100 1\nK1001 1\nK1002 N\nK2001 1\nK2002 v\n" + "\n".join(values)))
        figures = self.json("stats", "--feature", "v")[0]
        self.assertAlmostEqual(figures["mean"], 10000000.2, 7)
        self.assertAlmostEqual(figures["sd"], 0.1, 8)

    @needs_samples
    def test_files_of_other_programs(self):
        self.ctl("import", SAMPLES / "mp85a", SAMPLES / "qdas")
        self.assertEqual(self.json("import", SAMPLES / "mp85a", SAMPLES / "qdas")[0]["added"], 0)
        self.assertAlmostEqual(self.json("stats", "--feature", "Diameter")[0]["mean"], 249.876)
