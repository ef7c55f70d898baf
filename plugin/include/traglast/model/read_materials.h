#pragma once

#include <traglast/model/model.h>
#include <traglast/model/section_reader.h>

namespace Traglast
{
Material read_material(Section &section, Faults &faults);

/// The parameters that layers and bars share.
Steel read_steel(SectionReader &reader);

/// The area that `Bars = 4 x 25 mm` gives; with a spacing (`@ 150 mm`), the area per length.
double read_bar_area(SectionReader &reader, bool with_spacing);
}
