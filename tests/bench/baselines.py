"""What a Python user would write for the same jobs. Usage: baselines.py import|whatif|plot DATABASE ARGUMENT"""
import pathlib
import sqlite3
import sys
import xml.etree.ElementTree

import numpy


def import_files(database, folder):
    import pandas
    database.execute("CREATE TABLE curves (x BLOB, y BLOB, t BLOB)")
    files = sorted(pathlib.Path(folder).iterdir())
    header = files[0].read_text().splitlines().index("[DATA]") + 1
    for path in files:
        table = pandas.read_csv(path, sep=";", skiprows=header, header=None, dtype=numpy.float32)
        database.execute("INSERT INTO curves VALUES (?, ?, ?)", [table[i].to_numpy().tobytes() for i in range(3)])
    database.commit()
    print(len(files))


def curves(database):
    for x, y in database.execute("SELECT x, y FROM curves"):
        yield numpy.frombuffer(x, numpy.float32), numpy.frombuffer(y, numpy.float32)


def what_if(database, limits):
    """Rectangles that are entered on the left and left on the right, for all curves at once."""
    values = {item.get("name"): item.text for item in xml.etree.ElementTree.parse(limits).getroot()}
    x, y = (numpy.stack(column) for column in zip(*curves(database)))
    rows = numpy.arange(len(x))
    passed = numpy.ones(len(x), bool)
    for number in range(1, 10):
        left, bottom, right, top = (numpy.float32(values[f"window{number}.{name}"])
                                    for name in ("bottom_left_x", "bottom_left_y", "top_right_x", "top_right_y"))
        inside = (x >= left) & (x <= right) & (y >= bottom) & (y <= top)
        first = inside.argmax(1)
        after = (inside[:, :-1] & ~inside[:, 1:]).argmax(1) + 1
        passed &= inside[rows, first] & (x[rows, first - 1] < left) & (x[rows, after] > right)
    print(passed.sum())


def plot(database, output):
    from matplotlib.collections import LineCollection
    from matplotlib.figure import Figure
    lines = [numpy.column_stack(curve) for curve in curves(database)]
    figure = Figure((12, 7), dpi=100)
    axes = figure.subplots()
    axes.add_collection(LineCollection(lines, linewidths=0.7))
    axes.autoscale()
    figure.savefig(output)
    print(len(lines))


{"import": import_files, "whatif": what_if, "plot": plot}[sys.argv[1]](sqlite3.connect(sys.argv[2]), sys.argv[3])
