#pragma once

#include <traglast/model/model.h>
#include <traglast/model/section_reader.h>

namespace Traglast
{
Analysis read_analysis(Section &section, Faults &faults);

/// The dead load, if there is one, and then the given stages. Without any, the case `live` grows on the dead load.
std::vector<Stage> read_stages(const std::vector<Section *> &sections, Model &model, Faults &faults);
}
