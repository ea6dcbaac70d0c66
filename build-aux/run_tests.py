"""Runs the C tests and the tests of the whole programs in each build folder, and counts the cases.

Usage: run_tests.py BUILD... [-- PART-OF-A-NAME...]
"""
import concurrent.futures
import os
import pathlib
import re
import subprocess
import sys
from typing import Iterator, NamedTuple

TESTS = pathlib.Path(__file__).resolve().parent.parent / "tests"
TIME_LIMIT = 400
# The slowest come first.
FOLDERS = {"plain": ["package", "access", "app", "ui", "po"], "sanitized": ["app", "ui"], "wine": ["windows", "app"]}


class Job(NamedTuple):
    name: str
    command: list[str]
    build: pathlib.Path


class Outcome(NamedTuple):
    passed: int
    failed: int
    skipped: int
    report: str


def jobs_of(build: pathlib.Path) -> Iterator[Job]:
    under_wine = (build / "app" / "pmectl.exe").exists()
    folders = FOLDERS["wine" if under_wine else "sanitized" if build.name == "sanitized" else "plain"]
    for source in [source for folder in folders for source in sorted(TESTS.glob(f"{folder}/test_*.py"))]:
        for case, body in re.findall(r"^class (\w+)\(.*?\n(.*?)(?=^class |\Z)", source.read_text(), re.M | re.S):
            for method in re.findall(r"def (test_\w+)", body):
                name = f"{source.parent.name}.{source.stem}.{case}.{method}"
                yield Job(name, [sys.executable, "-B", "-m", "unittest", name], build)
    for source in sorted(TESTS.glob("*/test-*.c")):
        program = str(build / "tests" / source.stem)
        yield Job(source.stem, ["wine", f"{program}.exe", "--tap"] if under_wine else [program, "--tap"], build)


def run(job: Job) -> Outcome:
    environment = dict(os.environ, PME_BUILD=str(job.build), LC_ALL="C.UTF-8", LANGUAGE="", G_SLICE="always-malloc",
                       UBSAN_OPTIONS="halt_on_error=1:print_stacktrace=1:exitcode=99",
                       # GLib has no frame pointers, and the suppressions name its functions.
                       ASAN_OPTIONS="exitcode=99:fast_unwind_on_malloc=0:malloc_context_size=8",
                       LSAN_OPTIONS=f"suppressions={TESTS / 'leaks.supp'}:print_suppressions=0")
    title = f"{job.build.name}: {job.name}"
    try:
        done = subprocess.run(job.command, cwd=TESTS, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              text=True, errors="replace", timeout=TIME_LIMIT)
    except subprocess.TimeoutExpired:
        return Outcome(0, 1, 0, f"FAILED  {title}: no end after {TIME_LIMIT} s")
    skipped = len(re.findall(r"# SKIP|\(skipped=", done.stdout))
    cases = len(re.findall(r"^ok \d|^OK\b", done.stdout, re.M))
    if done.returncode != 0 or cases == 0:
        return Outcome(cases - skipped, 1, skipped, f"FAILED  {title}\n{done.stdout[-6000:]}")
    return Outcome(cases - skipped, 0, skipped, f"{'skipped' if skipped else 'ok':7} {title}")


def main(arguments: list[str]) -> int:
    split = arguments.index("--") if "--" in arguments else len(arguments)
    wanted = arguments[split + 1:] or [""]
    jobs = [job for build in arguments[:split] for job in jobs_of(pathlib.Path(build).resolve())
            if any(part in job.name for part in wanted)]
    passed = failed = skipped = 0
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        for outcome in pool.map(run, jobs):
            print(outcome.report, flush=True)
            passed, failed, skipped = passed + outcome.passed, failed + outcome.failed, skipped + outcome.skipped
    if skipped:
        print(f"{skipped} skipped: they need the sample data, or Linux (see HACKING.md)")
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not jobs else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
