"""The window as a screen reader has it, through AT-SPI on a bus of the test's own."""
import contextlib
import os
import re
import subprocess
import time

import gi
from harness import wait_for
from screen import OnScreen

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, GLib  # noqa: E402

# These only hold other things, and Tab goes on to what they hold.
CONTAINERS = {"scroll pane", "list", "menu", "frame", "dialog"}
TYPE_NAME = re.compile(r"\b(Gtk|Adw|Pme)[A-Z]")


class Node:
    """What a screen reader would learn of a widget at one moment."""

    def __init__(self, accessible, parent):
        self.accessible, self.parent = accessible, parent
        self.name, self.role, states = accessible.get_name(), accessible.get_role_name(), accessible.get_state_set()
        self.focusable, self.focused, self.selected, self.sensitive = (
            states.contains(getattr(Atspi.StateType, state))
            for state in ("FOCUSABLE", "FOCUSED", "SELECTED", "SENSITIVE"))


def was_shown(node):
    """GTK 4.8 also lists what is on pages that were never opened. That has no size."""
    return node.accessible.get_extents(Atspi.CoordType.WINDOW).width > 0


def walk(accessible, parent=None):
    node = Node(accessible, parent)
    yield node
    for i in range(accessible.get_child_count()):
        if child := accessible.get_child_at_index(i):
            yield from walk(child, node)


def settled(accessible):
    """A walk during which a widget went away is made again."""
    def attempt():
        with contextlib.suppress(GLib.Error):
            return list(walk(accessible))
    return wait_for(attempt, "the window to answer")


class Spoken(OnScreen):
    maxDiff = None

    def setUp(self):
        super().setUp()
        bus = self.start("dbus-daemon", "--config-file=/usr/share/defaults/at-spi2/accessibility.conf", "--nofork",
                         "--print-address", f"--address=unix:path={self.folder}/bus", stderr=subprocess.DEVNULL)
        os.environ["AT_SPI_BUS_ADDRESS"] = self.environment["AT_SPI_BUS_ADDRESS"] = bus.stdout.readline().strip()
        self.environment.update(GTK_A11Y="atspi", DBUS_SESSION_BUS_ADDRESS=os.environ["AT_SPI_BUS_ADDRESS"])
        self.start("/usr/libexec/at-spi2-registryd", stderr=subprocess.DEVNULL).stdout.readline()
        Atspi.set_timeout(30000, 30000)

    def nodes(self):
        desktop = Atspi.get_desktop(0)
        desktop.set_cache_mask(Atspi.Cache.NONE)
        application = wait_for(lambda: desktop.get_child_count() and desktop.get_child_at_index(0), "the program")
        application.set_cache_mask(Atspi.Cache.NONE)
        return settled(application)

    def named(self, name, role=None):
        return wait_for(lambda: [node for node in self.nodes() if node.name == name and role in (None, node.role)],
                        name)[-1].accessible

    def names(self, role):
        return [node.name for node in self.nodes() if node.role == role]

    def activate(self, name):
        buttons = wait_for(lambda: [node for node in self.controls() if node.name == name and node.sensitive
                                    and "button" in node.role], name)
        # A button that is not laid out yet ignores its action.
        time.sleep(0.5)
        buttons[-1].accessible.do_action(0)

    def controls(self, within=None):
        nodes = settled(within) if within else self.nodes()
        return [node for node in nodes if node.focusable and node.role not in CONTAINERS]

    def nameless(self, within=None):
        return sorted({f"{node.role} “{node.name}” in “{node.parent.name}”" for node in self.controls(within)
                       if (not node.name.strip() or TYPE_NAME.search(node.name)) and was_shown(node)})

    def tab_to(self, name):
        target = wait_for(lambda: [node for node in self.controls() if node.name == name], name)[-1].accessible
        for _ in range(30):
            if Node(target, None).focused:
                return target
            self.do("key", "Tab", "sleep", 0.15)
        self.fail(f"Tab does not reach {name}")
