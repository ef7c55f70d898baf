#pragma once

#include <traglast/input/sketch.h>
#include <traglast/syntax/section.h>

namespace Traglast
{
/// Makes the path of the input's geometry file absolute, so that a copy of the input finds it too.
void anchor_geometry_file(Section &input);

/// Writes outlines and lines from a sketch into the subsections that have none.
void fill_geometry(Section &input, Sketch &sketch, Faults &faults);

/// Reads the file of the input's `Geometry`, and fills the input from it.
/// A subsection that cannot be filled is removed, with a fault. Returns the file's cells and the notes.
Sketch import_geometry(Section &input, Faults &faults);

/// Throws InputError if a drawing's own unit gives a model that no one would build.
void refuse_wrong_unit(const Model &model, const Sketch &sketch);

/// Gives the model the cells as its first mesh if they follow all its lines, and else a note.
void adopt_cells(Model &model, const Sketch &sketch);
}
