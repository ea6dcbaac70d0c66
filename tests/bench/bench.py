"""The benchmarks of docs/performance.md and docs/reliability.md. Usage: bench.py BUILD [PART...]"""
import contextlib
import json
import mmap
import os
import pathlib
import re
import select
import shutil
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import tty

BUILD = pathlib.Path(sys.argv[1]).resolve()
PMECTL = BUILD / "app" / "pmectl"
BASELINES = [sys.executable, pathlib.Path(__file__).resolve().with_name("baselines.py")]
USUAL, LARGE = 10_000, 100_000


def start(*command, **options):
    return subprocess.Popen([str(part) for part in command], text=True, **{"stdout": subprocess.PIPE, **options})


def run(*command):
    """Returns the output, the seconds and the peak memory in MB."""
    began = time.perf_counter()
    process = start(*command)
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    return output, time.perf_counter() - began, usage.ru_maxrss / 1024


def figures(program, *arguments):
    lines = run(BUILD / "tests" / program, *arguments)[0].splitlines()
    return {name: (float(ours), float(beside)) for name, ours, beside in map(str.split, lines)}


def tell(what, figure, target, met):
    print(f"{what:52} {figure:44} {target:18} {'met' if met else 'MISSED'}", flush=True)


def faster(what, ours, beside, times):
    tell(what, f"{ours * 1e3:.2f} ms, {beside * 1e3:.2f} ms: {beside / ours:.1f}× faster", f"{times}× faster",
         beside / ours >= times)


def at_most(what, ours, beside, times, unit="ms"):
    scale = 1e3 if unit == "ms" else 1
    tell(what, f"{ours * scale:.2f} {unit}, {beside * scale:.2f} {unit}: {ours / beside:.2f}×", f"at most {times}×",
         ours / beside <= times)


def resident(process):
    return int(re.search(r"VmRSS:\s+(\d+)", pathlib.Path(f"/proc/{process.pid}/status").read_text()).group(1)) / 1024


@contextlib.contextmanager
def running(*command, **options):
    with start(*command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def screen():
    with running("Xvfb", "-displayfd", 1, "-screen", 0, "1280x720x24", "-nolisten", "tcp", "-fbdir", ".", "-noreset",
                 stderr=subprocess.DEVNULL) as server:
        os.environ.update(DISPLAY=":" + server.stdout.readline().strip(), GDK_BACKEND="x11", GSK_RENDERER="cairo",
                          GTK_A11Y="none", DBUS_SESSION_BUS_ADDRESS="disabled:", GSETTINGS_BACKEND="memory")
        yield


def card(count):
    folder = pathlib.Path(str(count))
    if not folder.exists():
        (folder / "card").mkdir(parents=True)
        run(BUILD / "tests" / "bench-files", folder, count)
    return folder


def archive(count):
    if not (card(count) / "a.db").exists():
        run(PMECTL, "import", "--archive", card(count) / "a.db", card(count) / "card")
    return card(count) / "a.db"


def memory():
    usual, large = figures("bench-memory", USUAL), figures("bench-memory", LARGE)
    at_most("Drag frame, 4,000 points, beside one stroke", *usual["drag"], 2)
    for name, times in (("one-window", 10), ("nine-windows", 10), ("overlay", 300)):
        faster(f"{name}, {USUAL} curves", *usual[name], times)
        faster(f"{name}, {LARGE} curves", *large[name], times)
        at_most(f"{name}, ten times the size", large[name][0], usual[name][0], 12)


def plot_with_stray(folder):
    path = shutil.copy(folder / "a.db", "stray.db")
    stray = pathlib.Path("stray.C85")
    stray.write_text("[TYPE]\nC85\n[HEADER]\nDate/Time of Process Start;01.01.2099/00:00:00!\nx [mm];y [kN];t [s]\n"
                     "[DATA]\n0;0;0\n20;30;1\n")
    run(PMECTL, "import", "--archive", path, stray)
    return run(PMECTL, "plot", "--archive", path, "--output", "a.png")[1]


def commands():
    ours = {}
    for count in (USUAL, LARGE):
        folder = card(count)
        on_archive = ("--archive", folder / "a.db")
        for leftover in folder.glob("a.db*"):
            leftover.unlink()
        ours["import", count] = run(PMECTL, "import", "--json", *on_archive, folder / "card")
        ours["whatif", count] = run(PMECTL, "whatif", "--json", *on_archive, "--params", folder / "set.xml")
        ours["plot", count] = run(PMECTL, "plot", *on_archive, "--output", "a.png")
        ours["export", count] = run(PMECTL, "export", *on_archive, "--format", "xlsx", "--output", "a.xlsx")
        assert json.loads(ours["import", count][0])["added"] == count
        assert json.loads(ours["whatif", count][0])["ok"] == len(list(folder.glob("card/*.C85")))
        size = sum(path.stat().st_size for path in folder.glob("a.db*")) / count / 1000
        tell(f"Archive size, {count} curves", f"{size:.2f} bytes a point", "at most 3", size <= 3)
    for count in (USUAL, LARGE):
        folder = card(count)
        for name, argument, times, answer in (("import", folder / "card", 5, count), ("plot", "b.png", 15, count),
                                              ("whatif", folder / "set.xml", 3, len(list(folder.glob("card/*.C85"))))):
            output, seconds, _ = run(*BASELINES, name, folder / "baseline.db", argument)
            assert int(output) == answer
            faster(f"pmectl {name}, {count} curves", ours[name, count][1], seconds, times)
            if name == "plot":
                faster("pmectl plot, with a last curve that leaves the view", plot_with_stray(folder), seconds, times)
    for name in ("import", "whatif", "plot", "export"):
        at_most(f"pmectl {name}, ten times the size", ours[name, LARGE][1], ours[name, USUAL][1], 12)
        peak = ours[name, LARGE][2]
        tell(f"pmectl {name}, memory for {LARGE} curves", f"{peak:.0f} MB", "under 200 MB", peak < 200)


def fetch():
    with running(PMECTL, "simulate", "mp85a", "--listen", "tcp://127.0.0.1:0", "--rate", "0.05", "--replay",
                 next(card(1).glob("card/*")), stderr=subprocess.STDOUT) as device:
        address = next(found.group(1) for line in device.stdout if (found := re.search(r"listening on (\S+)", line)))
        run(PMECTL, "collect", address, "--count", 1, "--archive", "first.db")
        at_most("Fetch and store one process", *figures("bench-fetch", address.rsplit(":")[2], "f.db")["fetch"], 1.5)


def first_frame(*command):
    """The seconds until the screen is light where the header bar is, and the memory a moment later."""
    with open("Xvfb_screen0", "rb") as file, mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ) as pixels:
        spot = (len(pixels) - 4 * 1280 * 720) + 4 * (1280 * 12 + 400)
        while pixels[spot] > 0:
            time.sleep(0.01)
        began = time.perf_counter()
        with running(*command) as window:
            while not 0 < pixels[spot] < 255:
                time.sleep(0.001)
            seconds = time.perf_counter() - began
            time.sleep(0.3)
            return seconds, resident(window)


def listed_archive(count):
    """Rows like the one real one, with their own numbers, times and verdicts."""
    path = shutil.copy(archive(1), f"list{count}.db")
    with contextlib.closing(sqlite3.connect(path)) as database, database:
        database.execute(
            "WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < ?) INSERT INTO processes"
            " (device_id, number, started, time_valid, ok, failed_windows, points, flaw, digest, has_results,"
            " from_file, stored_at) SELECT device_id, i, strftime('%Y-%m-%dT%H:%M:%S', started, i || ' seconds'), 1,"
            " i % 20 != 0, 0, points, 0, i, 0, 1, stored_at FROM n, processes WHERE id = 1", [count])
    return path


def window():
    with screen():
        rounds = [(first_frame(BUILD / "app" / "pme-workbench"), first_frame(BUILD / "tests" / "bench-empty"))
                  for _ in range(7)]
        for place, (what, unit) in enumerate((("Start to first frame", "ms"), ("Memory at the start", "MB"))):
            at_most(what, *(statistics.median(each[side][place] for each in rounds) for side in (0, 1)), 1.5, unit)
        many, few = (figures("bench-window", "list", listed_archive(count))["list"] for count in (1_000_000, 1000))
        assert (many[1], few[1]) == (1_000_000, 1000)
        at_most("Open, scroll and filter a million, beside a thousand", many[0], few[0], 2)
        many, one = (figures("bench-window", "drag", archive(count), card(count) / "set.xml", count)
                     for count in (LARGE, 1))
        at_most(f"Drag frame with {LARGE} curves, beside one", many["frame"][0], one["frame"][0], 2)
        tell("Longest frame of that drag", f"{many['frame'][1] * 1e3:.0f} ms", "under 100 ms", many["frame"][1] < 0.1)
        tell("Frames while idle", f"{many['idle'][0]:.0f}", "none", many["idle"][0] == 0)


def cable():
    """Two pseudo-terminals that are joined. Returns their names, and the far end of the first."""
    pairs = [os.openpty() for _ in range(2)]
    other = {pairs[0][0]: pairs[1][0], pairs[1][0]: pairs[0][0]}

    def carry():
        while True:
            for end in select.select(other, [], [])[0]:
                os.write(other[end], os.read(end, 65536))
    for _, slave in pairs:
        tty.setraw(slave)
    threading.Thread(target=carry, daemon=True).start()
    return [f"slcan://{os.ttyname(slave)}?node=110" for _, slave in pairs], pairs[0][0]


def processor_seconds(process):
    fields = pathlib.Path(f"/proc/{process.pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def stream(seconds=60):
    (far, near), to_device = cable()
    with screen(), running(PMECTL, "simulate", "t12", "--listen", far, stderr=subprocess.PIPE) as device:
        device.stdout.readline()
        run(PMECTL, "write", near, "can.divisor", 1, "--raw", "--archive", "stream.db")
        with running(BUILD / "tests" / "bench-window", "stream", "stream.db", near) as window:
            time.sleep(seconds / 3)
            early, used = resident(window), processor_seconds(window)
            time.sleep(seconds * 2 / 3 + 2)
            late, share = resident(window), (processor_seconds(window) - used) / (seconds * 2 / 3 + 2)
            os.write(to_device, b"\rt0002806E\r")
            frames, invalid, lost = map(int, re.findall(r"\d+", window.communicate()[0]))
        device.terminate()
        sent = int(re.search(r"PDOs sent: (\d+)", device.stderr.read()).group(1))
    kept = json.loads(run(PMECTL, "recordings", "--archive", "stream.db", "--json")[0])["samples"]
    # Eleven frames in twelve carry two values; the twelfth carries status words.
    assert invalid == 0 and abs(kept - frames * 11 / 6) < 8 + 6 * lost and frames > 7200 * seconds
    tell("T12 stream: frames lost", f"{sent - frames} of {sent}", "none", sent == frames)
    tell("T12 stream: processor", f"{share:.2f} of a core", "under 0.5", share < 0.5)
    at_most("T12 stream: memory at the end, beside after a third", late, early, 1.1, "MB")


def digests(path):
    with contextlib.closing(sqlite3.connect(path)) as database:
        return {(serial, number): digest for serial, number, digest in database.execute(
            "SELECT serial, number, digest FROM processes JOIN devices ON device_id = devices.id WHERE flaw = 0")}


def soak(presses=32, rate=10, seconds=180):
    with running(BUILD / "tests" / "bench-presses", presses, rate, seconds) as line:
        addresses = [line.stdout.readline().strip() for _ in range(presses)]
        with running(PMECTL, "collect", *addresses, "--archive", "soak.db", "--files", "inbox",
                     stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as collector:
            time.sleep(seconds / 3)
            early = resident(collector)
            time.sleep(seconds * 2 / 3)
            late = resident(collector)
            made, cuts = map(int, line.stdout.readline().split())
    accounts = [json.loads(row) for row in run(PMECTL, "archive", "--archive", "soak.db", "--json")[0].splitlines()]
    whole, incomplete, missed, disputed = (sum(account[key] for account in accounts)
                                           for key in ("whole", "incomplete", "missed", "disputed"))
    print(f"Soak: {presses} presses asked for {rate} a second for {seconds} s, {cuts} links cut. Made {made} "
          f"({made / presses / seconds:.1f} a second each), stored whole {whole}, incomplete {incomplete}, "
          f"missed {missed}.")
    # The presses' own files are a second copy of each curve. One that a cut has torn is refused, and is left out.
    subprocess.run([PMECTL, "import", "--archive", "files.db", "inbox"], capture_output=True)
    stored, filed = digests("soak.db"), digests("files.db")
    garbled = disputed + sum(stored[key] != filed[key] for key in stored.keys() & filed.keys())
    tell("Soak: unaccounted for", str(made - whole - incomplete - missed), "none", made == whole + incomplete + missed)
    tell("Soak: garbled", f"{garbled} of {len(stored.keys() & filed.keys())} compared", "none", filed and not garbled)
    at_most("Soak: memory at the end, beside after a third", late, early, 1.1, "MB")


PARTS = {part.__name__: part for part in (memory, commands, fetch, window, stream, soak)}

with tempfile.TemporaryDirectory(prefix="bench-", dir=BUILD) as scratch:
    os.chdir(scratch)
    os.environ.update(XDG_DATA_HOME=scratch, XDG_CONFIG_HOME=scratch, LC_ALL="C.UTF-8", LANGUAGE="")
    for part in sys.argv[2:] or PARTS:
        PARTS[part]()
