"""The real window under Xvfb, driven by pointer and keys. It finds things by their colour on the screen."""
import time

from harness import wait_for
from screen import OnScreen

ACCENT = (0x35, 0x84, 0xE4)


class Window(OnScreen):
    def drag_window_up(self):
        def tinted(red, green, blue):
            return green - red > 6 and green - blue > 2 and red > 200
        boxes = []

        def at_rest():
            """The view still moves when the first curves come in."""
            box = self.find(tinted, 260, 120, 940, 560)
            # Only its middle, since the edges of its label are tinted too.
            if box := box and self.find(tinted, box[0] + 60, 120, box[2] - 60, 560):
                boxes.append(box)
            return boxes.count(box) > 3 and box
        left, top, right, bottom = wait_for(at_rest, "a window that is met")
        x, y = (left + right) // 2, top + (bottom - top) // 4
        self.do("mousemove", x, y, "sleep", 0.2, "mousedown", 1, "sleep", 0.2, "mousemove", x, y - 30, "sleep", 0.2,
                "mousemove", x, y - (bottom - top) * 3 // 4, "sleep", 0.3, "mouseup", 1)

    def main_button(self):
        return self.find(lambda *colour: colour == ACCENT, 1100, 670)

    def press_main_button(self):
        left, top, right, bottom = wait_for(self.main_button, "the button to be offered")
        self.click((left + right) // 2, (top + bottom) // 2)

    def flat_curve_and_window(self):
        self.curve = self.write("flat.csv", "s [mm],F [kN]\n0,0\n" + "".join(f"{i / 30},2\n" for i in range(1, 300))
                                + "10,8\n")
        return self.parameters("set.xml", [(3, 6, 1, 3, {14: 1, 15: 2})])

    def test_drag_a_window_apply_and_the_device_follows(self):
        limits = self.flat_curve_and_window()
        address = self.simulate("--rate", "1", "--replay", self.curve)
        self.ctl("restore", address, limits, "--wait", "30")
        self.open(address)
        self.drag_window_up()
        self.press_main_button()
        wait_for(lambda: self.json("list", "--verdict", "nok"), "the device's verdict to follow")
        self.close()
        left, bottom, top = map(float, self.ctl("read", address, "2943/3", "2943/4", "2943/8", "--raw").split())
        self.assertEqual(left, 3)
        self.assertAlmostEqual(bottom, 2.5, delta=0.2)
        self.assertAlmostEqual(top - bottom, 2, delta=0.001)
        self.assertTrue(self.json("changes", "window1"))
        self.assertEqual(self.json("archive", "status")[0]["disputed"], 0)
        count = len(self.json("list"))
        self.open()
        wait_for(lambda: len(self.json("list")) > count, "the remembered device")
        self.close()

    def test_document_survives_a_crash_and_is_saved(self):
        limits = self.flat_curve_and_window()
        self.open(limits, self.curve)
        self.drag_window_up()
        wait_for(lambda: [path for path in self.folder.glob("data/*/pending/*after.xml")
                          if 'bottom_left_y">2' in path.read_text()], "the recovery file")
        self.window.kill()
        wait_for(lambda: not self.main_button(), "the window to go")
        self.ctl("evaluate", "--params", limits, self.curve)
        self.open()
        # A window that is still laying itself out can miss a click.
        wait_for(lambda: "name=" in limits.read_text() or self.click(1230, 693), "the file to be saved")
        self.close()
        self.ctl("evaluate", "--params", limits, self.curve, status=1)

    def test_every_page_opens_and_changes_nothing(self):
        address = self.simulate("--rate", "3", model="mp85adp-s")
        self.ctl("backup", address, "before.xml")
        self.open(address)
        wait_for(lambda: self.json("list") if list(self.folder.glob("data/*/*.db")) else None, "a process")
        seen = set()
        for y in [*range(238, 640, 28), 70, 98, 154, 182, 126]:
            self.click(90, y)
            seen.add(hash((self.folder / "Xvfb_screen0").read_bytes()))
        for x, y in ((1232, 105), (685, 70), (1225, 107)):
            self.click(x, y)
        time.sleep(1)
        self.close()
        self.assertEqual(len(seen), 20)
        self.ctl("diff", address, "before.xml")
