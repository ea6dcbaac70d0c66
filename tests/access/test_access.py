"""The window without a mouse and without eyes."""
import functools
import re

from harness import wait_for
from spoken import Atspi, Spoken, settled

PLACES = ["Line", "Archive", "Recordings", "Change log"]


class Access(Spoken):
    @functools.cached_property
    def places(self):
        return self.named("Places", "list")

    def selected_place(self):
        return [row.name for row in settled(self.places) if row.selected]

    def turn_page(self):
        before = self.selected_place()
        self.do("key", "ctrl+Page_Down")
        return wait_for(lambda: (now := self.selected_place()) != before and now, "the next page")[0]

    def go_to(self, place):
        while self.turn_page() != place:
            pass

    def assert_named(self):
        self.assertEqual(self.nameless(), [])

    def assert_dialog_named(self, title, open_it):
        open_it()
        wait_for(lambda: title in self.names("dialog"), title)
        self.assertEqual(self.nameless(self.named(title, "dialog")), [])
        # Without a window manager, keys go to the window under the pointer.
        self.do("mousemove", 30, 30)
        wait_for(lambda: title not in self.names("dialog") or self.do("key", "Escape"), "the dialog to go")
        self.do("mousemove", 100, 650)

    def visit_every_page(self, model):
        self.open(f"virtual://{model}")
        wait_for(lambda: self.selected_place() == ["Monitor"], "the device")
        self.go_to("Search")
        self.do("type", "filter")
        self.assertGreater(len(self.controls()), 100)
        self.assert_named()

    def test_names_on_the_pages_of_a_press(self):
        self.visit_every_page("mp85adp-s")

    def test_names_on_the_pages_of_an_amplifier(self):
        self.visit_every_page("mp55")

    def test_names_on_the_pages_of_a_torque_transducer(self):
        self.visit_every_page("t12")

    def test_names_in_the_archive_and_the_dialogs(self):
        self.ctl("collect", "virtual://mp85a?rate=10&seed=1", "--count", "40")
        self.ctl("stream", "virtual://t12", "--seconds", "0.2", "--record")
        self.open()
        self.assertEqual([self.turn_page(), self.turn_page()], PLACES[:2])
        self.named("Statistics", "page tab").do_action(0)
        self.tab_to("Simulated")
        self.do("key", "space")
        wait_for(lambda: re.search(r"limits: \d+ of \d\d", self.named("Control chart of the values").get_description()),
                 "the chart in words")
        chart = self.tab_to("Control chart of the values")
        self.do("key", "--repeat", 45, "Left")
        wait_for(lambda: re.match(r"Part 1 of \d\d: -?\d", chart.get_description()), "the part in words")
        self.do("key", "Return")
        wait_for(lambda: any(re.match(r"no\. \d .*Simulated press", label) for label in self.names("label")),
                 "one of the first curves")
        self.activate("What If")
        self.assert_dialog_named("Teach from Curves", lambda: self.activate("Teach…"))
        self.assertEqual([self.turn_page(), self.turn_page()], PLACES[2:])
        for keys, title in (("ctrl+n", "Add a Device"), ("ctrl+comma", "Preferences"),
                            ("ctrl+question", "Keyboard Shortcuts")):
            self.assert_dialog_named(title, lambda: self.do("key", keys))

    def test_names_in_the_dialogs_of_a_device(self):
        self.open("virtual://mp85a?rate=0", self.write("a.csv", "s [mm],F [kN]\n0,0\n1,2\n"))
        self.assert_dialog_named("Import", lambda: None)
        self.go_to("Channel x")
        self.assert_dialog_named("Two-Point Calibration", lambda: self.activate("Calibrate…"))
        self.go_to("Parameter sets")
        self.assert_dialog_named("Compare Parameter Sets", lambda: self.activate("Compare…"))

    def test_help_is_for_the_page_and_in_the_chosen_language(self):
        self.write("config/pme-workbench/workspace.ini", "[preferences]\nlanguage=de\n")
        self.open("virtual://mp85a")
        self.named("Toleranzfenster")
        self.do("key", "F1")
        text = self.named("Hilfe", "text")
        self.assertRegex(Atspi.Text.get_text(text, 0, -1), "(?s)^Monitor\n.*Hüllkurve")
        self.assert_named()

    def test_keys_alone_move_a_window_and_the_plot_says_so(self):
        curve = self.write("flat.csv", "s [mm],F [kN]\n0,0\n" + "".join(f"{i / 30},2\n" for i in range(1, 300)))
        limits = self.parameters("set.xml", [(3, 6, 1.9, 3, {14: 1, 15: 2})])
        self.open(limits, curve)

        def said(pattern):
            wait_for(lambda: re.search(pattern, self.named("Plot").get_description().replace("\xa0", " ")), pattern)
        said(r"^OK\. Every window is met\. 300 points: x from 0\.0+ mm to 9\.96\d* mm, y from 0\.0+ kN to 2\.0+ kN")
        self.tab_to("Plot")
        self.do("key", "1")
        said(r"^Window 1: x from 3\.0+ mm to 6\.0+ mm, y from 1\.90* kN to 3\.0+ kN\. OK")
        self.do("key", "--repeat", 12, "Up")
        said(r"y from 2\.\d+ kN .* NOK\. Window 1")
        self.assert_named()
        self.do("key", "ctrl+s")
        wait_for(lambda: "name=" in limits.read_text(), "the file to be saved")
        self.ctl("evaluate", "--params", limits, curve, status=1)
