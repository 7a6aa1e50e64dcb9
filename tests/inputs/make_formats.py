"""Writes the samples in formats/ with NumPy, SciPy, h5py, openpyxl and Octave: other people's writers."""
from __future__ import annotations

import datetime
import json
import subprocess
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from openpyxl import Workbook
from scipy.io import savemat
from scipy.sparse import eye

HERE = Path(__file__).parent
OUT = HERE / "formats"
OUT.mkdir(exist_ok=True)
h = np.load(HERE / "numpy.npy")
three = np.array([h, h / 2, h * 2])
acf = np.loadtxt(HERE / "acf-table.tsv", skiprows=2)


def mat73(name: str, variables: dict[str, Any], order: str = "<", **options: Any) -> None:
    """MATLAB's layout: a header of 512 bytes, reversed dimensions, and a class for each variable."""

    def put(group: h5py.Group, key: str, value: Any) -> None:
        if isinstance(value, dict):
            stored, kind = group.create_group(key), "struct"
            for field, inner in value.items():
                put(stored, field, inner)
        elif isinstance(value, str):
            stored, kind = group.create_dataset(key, data=np.array([[ord(c)] for c in value], "u2")), "char"
        elif isinstance(value, list):
            target = group.file.require_group("#refs#").create_dataset("a", data=value)
            stored, kind = group.create_dataset(key, data=[[target.ref]], dtype=h5py.ref_dtype), "cell"
        else:
            array = np.atleast_2d(value).T
            part = array.real.dtype.newbyteorder(order)
            data = array.real.astype(part)
            if np.iscomplexobj(array):
                data = np.empty(array.shape, [("real", part), ("imag", part)])
                data["real"], data["imag"] = array.real, array.imag
            kind = {"float64": "double", "float32": "single"}.get(part.name, part.name)
            stored = group.create_dataset(key, data=data, **options)
        stored.attrs["MATLAB_class"] = np.bytes_(kind)

    with h5py.File(OUT / name, "w", userblock_size=512) as file:
        for key, value in variables.items():
            put(file, key, value)
    with open(OUT / name, "r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file, HDF5 schema 1.00 .".ljust(116) + bytes(8) + (b"\x00\x02IM" if order == "<" else b"\x02\x00MI"))


def workbook(name: str, sheets: dict[str, list[list[Any]]], first_format: str | None = None) -> None:
    book = Workbook()
    book.remove(book.active)
    book.properties.creator = None
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in sheet["A"] if first_format else []:
            cell.number_format = first_format
    book.save(OUT / name)


def sigmf(name: str, samples: bytes, capture: dict[str, int] | None = None, **keys: Any) -> None:
    core = {f"core:{key}": value for key, value in {"version": "1.2.0", **keys}.items()}
    meta = {"global": core, "captures": [{"core:sample_start": 0, **(capture or {})}], "annotations": []}
    (OUT / f"{name}.sigmf-meta").write_text(json.dumps(meta, indent=2) + "\n")
    (OUT / keys.get("dataset", f"{name}.sigmf-data")).write_bytes(samples)


mat73("one-73.mat", {"h": h, "note": "hover"})
mat73("one-73-big-single.mat", {"h": h.astype(np.complex64)}, order=">")
mat73("several-73.mat", {"channel": {"h": h, "inner": {"acf": acf}}, "fc": 28.0, "c": [1.0], "n": np.int16([3, -4])})
mat73("three-73.mat", {"H": three}, compression="gzip", chunks=(3, 2))
savemat(OUT / "several-4.mat", {"note": "hover", "H": three, "acf": acf, "s": eye(2), "n": np.int16([[3, -4]])}, format="4")
savemat(OUT / "only-struct.mat", {"channel": {"name": "hover", "inner": {"h": h}}}, do_compression=True)
savemat(OUT / "beside-settings.mat", {"h": h, "radio": {"position": [0, 0, 100]}, "note": "hover", "ok": True})
savemat(OUT / "axis-beside-struct.mat", {"t": np.arange(8.0), "channel": {"h": h}})
savemat(OUT / "sparse-and-scalar.mat", {"h": eye(8), "N": 8})
savemat(OUT / "scalar-and-text.mat", {"h": 0.6 + 0.8j, "note": "one antenna"})

parts = [[i + 1, z.real, z.imag] for i, z in enumerate(h)]
title = [["Hover test"], [datetime.datetime(2026, 3, 1)], []]
workbook("one.xlsx", {"Read me": [["No numbers"]], "Estimate": [*title, ["Antenna", "Re", "Im"], *parts]})
workbook("one-complex-text.xlsx", {"Sheet1": [[None, f"{z.real}{z.imag:+}i"] for z in h]})
ages = [["Age", "Correlation"], ["µs", "-"], *[[1000 * age, c] for age, c in acf]]
workbook("several.xlsx", {"h": [row[1:] for row in parts], "ACF table": ages})
workbook("acf-unit-in-format.xlsx", {"Sheet1": [[1000 * age, c] for age, c in acf]}, first_format='0 "µs"')
workbook("bad-error-cell.xlsx", {"Sheet1": [["gain"], [0.9], [1.1], ["#N/A"]]})
workbook("bad-formula.xlsx", {"Sheet1": [["gain"], [0.9], ["=A2*2"], [1.1]]})

sigmf("three", three.astype(">c16").tobytes(), datatype="cf64_be", num_channels=8)
sigmf("counts", np.array([3, -4, 0, 12], "<i2").tobytes(), datatype="ci16_le")
sigmf("gains", np.array([1, 2, 3, 4], "<f4").tobytes(), datatype="rf32_le", num_channels=2)
sigmf("framed", b"HEAD" + h.astype("<c8").tobytes() + b"END", {"core:header_bytes": 4},
      datatype="cf32_le", dataset="framed.dat", trailing_bytes=3)
h.astype("<c16").tofile(OUT / "one.cf64")

(OUT / "three-printed.txt").write_text(f"H =\n{three!r}\n")
(OUT / "three-printed-3d.txt").write_text(f"{three.T.reshape(8, 1, 3)}\n")
(OUT / "three-lists.txt").write_text("".join(f"{row}\n" for row in three))

subprocess.run(["octave-cli", "--no-history", "--eval", """
    save_header_format_string('# Created by Octave');
    load('../matlab.mat'); h = h(:); H = [h, h / 2, h * 2].'; acf = dlmread('../acf-table.tsv', '', 2, 0);
    note = sprintf('a\\n# name: trap\\n# type: scalar\\n7'); cube = reshape(H.', 8, 1, 1, 3); n = int16([3, -4]);
    channel.name = 'hover'; channel.cells = {1, [2, 3]}; channel.h = single(h); f = @(x) x + n; r = 1:3; s = speye(2);
    save('-text', 'one-octave.txt', 'note', 'h');
    save('-text', 'several-octave.mat', 'f', 'r', 's', 'channel', 'H', 'cube', 'acf', 'n');
    save('-v7', 'several-octave-7.mat', 'channel', 'cube', 'note');
    save('-v4', 'one-octave-4.mat', 'h');
"""], cwd=OUT, check=True)
