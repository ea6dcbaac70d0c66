"""The window as a screen reader has it, through AT-SPI on a bus of the test's own."""
import os
import re
import subprocess

import gi
from harness import wait_for
from screen import OnScreen

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, GLib  # noqa: E402

# These only hold other things, and Tab goes on to what they hold.
CONTAINERS = {"scroll pane", "list", "menu", "frame"}
TYPE_NAME = re.compile(r"\b(Gtk|Adw|Pme)[A-Z]")


def walk(node):
    yield node
    for i in range(node.get_child_count()):
        if child := node.get_child_at_index(i):
            yield from walk(child)


def has(node, state):
    return node.get_state_set().contains(getattr(Atspi.StateType, state))


class Spoken(OnScreen):
    def setUp(self):
        super().setUp()
        bus = self.start("dbus-daemon", "--config-file=/usr/share/defaults/at-spi2/accessibility.conf", "--nofork",
                         "--print-address", f"--address=unix:path={self.folder}/bus", stderr=subprocess.DEVNULL)
        os.environ["AT_SPI_BUS_ADDRESS"] = self.environment["AT_SPI_BUS_ADDRESS"] = bus.stdout.readline().strip()
        self.environment.update(GTK_A11Y="atspi", DBUS_SESSION_BUS_ADDRESS=os.environ["AT_SPI_BUS_ADDRESS"])
        self.start("/usr/libexec/at-spi2-registryd", stderr=subprocess.DEVNULL).stdout.readline()
        Atspi.set_timeout(30000, 30000)

    def nodes(self):
        """All of them, afresh. A walk during which the window changed is made again."""
        def attempt():
            try:
                desktop = Atspi.get_desktop(0)
                desktop.set_cache_mask(Atspi.Cache.NONE)
                desktop.clear_cache()
                application = desktop.get_child_at_index(0)
                application.set_cache_mask(Atspi.Cache.NONE)
                return list(walk(application))
            except (GLib.Error, AttributeError):
                return None
        return wait_for(attempt, "the window to answer")

    def named(self, name, role=None):
        return wait_for(lambda: [node for node in self.nodes() if node.get_name() == name
                                 and role in (None, node.get_role_name())], name)[-1]

    def labels(self):
        return [node.get_name() for node in self.nodes() if node.get_role_name() == "label"]

    def activate(self, name):
        buttons = wait_for(lambda: [node for node in self.nodes() if node.get_name() == name and has(node, "SENSITIVE")
                                    and has(node, "FOCUSABLE") and "button" in node.get_role_name()], name)
        buttons[-1].get_action_iface().do_action(0)

    def controls(self):
        return [node for node in self.nodes() if has(node, "FOCUSABLE") and node.get_role_name() not in CONTAINERS]

    def nameless(self):
        return [f"{node.get_role_name()} “{node.get_name()}” in “{node.get_parent().get_name()}”"
                for node in self.controls() if not node.get_name().strip() or TYPE_NAME.search(node.get_name())]

    def focused(self):
        return wait_for(lambda: [node for node in self.nodes() if has(node, "FOCUSED")], "the focus")[-1]
