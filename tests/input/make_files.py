"""Writes one wall, and one table, in the forms in which other programs save them."""

import datetime
import math
import sys
import zipfile

CORNERS = [(0, 0), (4000, 0), (4000, 2000), (0, 2000)]
WINDOW = [(700, 500), (1500, 500), (1500, 1300), (700, 1300)]


def drawings():
    import ezdxf

    def new(version="R2010"):
        drawing = ezdxf.new(version)
        drawing.header["$INSUNITS"] = 4
        return drawing, drawing.modelspace()

    wall = {"layer": "WALL"}
    drawing, space = new()
    hatch = space.add_hatch(dxfattribs=wall)
    hatch.paths.add_polyline_path(CORNERS)
    edges = hatch.paths.add_edge_path()
    for i, corner in enumerate(WINDOW):
        edges.add_line(corner, WINDOW[(i + 1) % 4])
    drawing.saveas("hatch.dxf")
    drawing.saveas("binary.dxf", fmt="bin")

    drawing, space = new()
    for i in range(4):
        space.add_3dface([CORNERS[i], CORNERS[(i + 1) % 4], WINDOW[(i + 1) % 4], WINDOW[i]], dxfattribs=wall)
    drawing.saveas("faces.dxf")

    drawing, space = new()
    space.add_lwpolyline(CORNERS, close=True, dxfattribs=wall)
    square = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
    space.add_rational_spline([(2000 + 500 * x, 1000 + 500 * y) for x, y in square],
                              [math.sqrt(0.5) if i % 2 else 1 for i in range(9)], degree=2,
                              knots=[0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4], dxfattribs=wall)
    drawing.saveas("round_spline.dxf")

    drawing, space = new("R2000")
    drawing.encoding = "cp1251"
    space.add_lwpolyline(CORNERS, close=True, dxfattribs=wall)
    space.add_lwpolyline(WINDOW, close=True, dxfattribs={"layer": "\u041e\u041a\u041d\u041e"})
    drawing.saveas("code_page.dxf")


def workbooks():
    import openpyxl
    from odf import opendocument, table, text

    rows = [["Walls of the east wing"], ["wall", "load"], ["", "kN/m"], ["A", 1600], ["B", 750.5], ["Total", 2350.5]]
    book = openpyxl.Workbook()
    book.active.append(["cover sheet"])
    sheet = book.create_sheet("walls")
    for row in rows:
        sheet.append(row)
    book.save("walls.xlsx")

    document = opendocument.OpenDocumentSpreadsheet()
    sheet = table.Table(name="walls")
    for row in rows:
        line = table.TableRow()
        for value in row:
            cell = table.TableCell(**({} if isinstance(value, str) else {"valuetype": "float", "value": value}))
            cell.addElement(text.P(text=value if isinstance(value, str) else "rounded"))
            line.addElement(cell)
        sheet.addElement(line)
    document.spreadsheet.addElement(sheet)
    document.save("walls.ods")

    book = openpyxl.Workbook()
    for row in (["wall", "load"], ["A", 100], ["B", "#DIV/0!"], ["C", "=B2*2"], ["D", datetime.date(2026, 5, 1)], ["E", 300]):
        book.active.append(row)
    book.active.row_dimensions[6].hidden = True
    book.save("spoilt.xlsx")

    for name, method, padding in (("stored.xlsx", zipfile.ZIP_STORED, 0), ("bomb.xlsx", zipfile.ZIP_DEFLATED, 65 << 20)):
        with zipfile.ZipFile("walls.xlsx") as sound, zipfile.ZipFile(name, "w", method) as copy:
            for part in sound.namelist():
                copy.writestr(part, sound.read(part) + b" " * (padding if part.endswith("sheet2.xml") else 0))


{"drawings": drawings, "workbooks": workbooks}[sys.argv[1]]()
