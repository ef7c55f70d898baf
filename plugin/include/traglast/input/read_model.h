#pragma once

#include <traglast/syntax/values.h>

namespace Traglast
{
/// Builds and checks the model, and fills the defaults into the tree. Throws InputError, with the `earlier` faults too.
Model read_model(Section &root, const Faults &earlier = {});

// The steps of that.

/// Loads the top level's `Additional shared libraries`, whose material models then register themselves.
/// The libraries stay loaded. Returns their absolute paths, joined by commas.
std::string load_plugins(SectionReader &top_level);

Material read_material(Section &section, Faults &faults);

/// The parameters that layers and bars share.
Steel read_steel(SectionReader &reader);
Ductility read_ductility(SectionReader &reader, const Steel &steel);

Analysis read_analysis(Section &section, Faults &faults);

/// Fills the stages, the combinations and the states of service. Without the first two, the case `live` grows on the
/// dead load.
void read_loadings(SectionReader &top_level, Model &model, Faults &faults);

/// The `Coupled to` of one bar, as it was written.
struct CouplerText
{
  BarIndex bar;
  std::string names;
  Location location;
};

/// Fills each bar's `coupled_to`, once the geometry is settled. A name also stands for the numbered copies that a
/// drawing makes of its bar. It is a fault if it names no bar, or if no ends meet.
void couple_bars(Model &model, const std::vector<CouplerText> &couplers, Faults &faults);

}
