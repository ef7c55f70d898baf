"""Reads the files of a result."""
import base64
import json
import math
import pathlib
import struct
import zlib
from typing import Any, Dict, List, Tuple, Union
from xml.etree import ElementTree

from .geometry import Vector, require

Record = Dict[str, Any]
Arrays = Dict[str, List[Tuple[float, ...]]]
LETTERS_OF_HEADER = 44


def is_signed(path: pathlib.Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return b"Written by Traglast" in file.read(400)


def path_of(folder: pathlib.Path, name: str) -> pathlib.Path:
    """Where a user's own file has the name, the result has `_as_used` before its extension."""
    path = folder / name
    while (other := path.with_stem(path.stem + "_as_used")).exists() and not is_signed(path):
        path = other
    return path


def finite(text: Union[str, float]) -> float:
    require(math.isfinite(value := float(text)), f"a file has the number '{text}'")
    return value


def read_json(folder: pathlib.Path, name: str) -> Record:
    record: Record = json.loads(path_of(folder, name).read_bytes(), parse_float=finite, parse_constant=finite)
    require(record["format"] == 1, f"{name} has the format {record['format']}, and this program reads 1")
    return record


def pieces_of(folder: pathlib.Path, name: str) -> List[pathlib.Path]:
    """The file `name`, or the pieces that a `.pvtu` file in its place lists."""
    index = path_of(folder, name.replace(".vtu", ".pvtu"))
    if not is_signed(index):
        return [path_of(folder, name)]
    return [folder / piece.get("Source", "") for piece in ElementTree.parse(index).iterfind(".//Piece")]


def numbers_of(array: ElementTree.Element) -> List[float]:
    """A compressed array is one block of zlib behind a header of four 64-bit numbers, each part in base 64."""
    text = (array.text or "").strip()
    if array.get("format") == "ascii":
        return [finite(word) for word in text.split()]
    block = base64.b64decode(text[LETTERS_OF_HEADER:])
    code = {"Float64": "<d", "Float32": "<f", "Int64": "<q", "UInt8": "<B"}[array.get("type", "")]
    return [finite(number) for number, in struct.iter_unpack(code, zlib.decompress(block) if block else b"")]


def arrays_of(root: ElementTree.Element, section: str) -> Arrays:
    arrays: Arrays = {}
    for array in root.iterfind(f".//{section}/DataArray"):
        width = int(array.get("NumberOfComponents", "1"))
        values = numbers_of(array)
        arrays[array.get("Name", "")] = [tuple(values[i:i + width]) for i in range(0, len(values), width)]
    return arrays


class Vtu:
    """A field whose cells share no points."""

    def __init__(self, folder: pathlib.Path, name: str) -> None:
        self.points: List[Vector] = []
        self.at_points: Arrays = {}
        self.in_cells: Arrays = {}
        self.whole: Arrays = {}
        for piece in pieces_of(folder, name):
            self.add(ElementTree.parse(piece).getroot(), piece.name)

    def add(self, root: ElementTree.Element, name: str) -> None:
        points = [Vector(*point) for point in arrays_of(root, "Points").get("Points", [])]
        require([int(index) for index, in arrays_of(root, "Cells")["connectivity"]] == list(range(len(points))),
                f"the cells of {name} do not take its points in order")
        at_points, in_cells, whole = (arrays_of(root, section) for section in ("PointData", "CellData", "FieldData"))
        require(not self.points or (whole == self.whole and at_points.keys() == self.at_points.keys()
                                    and in_cells.keys() == self.in_cells.keys()), f"{name} is a piece of another field")
        self.whole = whole
        self.points += points
        for joined, own in ((self.at_points, at_points), (self.in_cells, in_cells)):
            for key, values in own.items():
                joined.setdefault(key, []).extend(values)
