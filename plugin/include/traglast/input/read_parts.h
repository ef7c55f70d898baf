#pragma once

#include <traglast/input/model_draft.h>
#include <traglast/input/points.h>

// The steps of reading a model. Each reads one subsection, fills its defaults in, and adds its faults.

namespace Traglast
{
/// Loads the top level's `Additional shared libraries`, whose material models then register themselves.
/// The libraries stay loaded. Returns their absolute paths, joined by commas.
std::string load_plugins(SectionReader &top_level);

/// A code changes the defaults of these two.
Material read_material(Section &section, Faults &faults, const std::optional<AppliedCode> &code = {});
Analysis read_analysis(Section &section, Faults &faults, const std::optional<AppliedCode> &code = {});

// These add their part to the model of the `space`.

void read_panel(Section &section, PointReader &space, Faults &faults);
void read_support(Section &section, PointReader &space, Faults &faults);
void read_diaphragm(Section &section, PointReader &space, Faults &faults);
void read_joint(Section &section, PointReader &space, Faults &faults);
void read_load(Section &section, PointReader &space, Faults &faults);
void read_truss(Section &section, PointReader &space, Faults &faults);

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

/// Also notes what only the whole model can settle.
void read_bar(Section &section, PointReader &space, std::vector<BondWish> &bond, std::vector<CouplerText> &couplers,
              Faults &faults);

/// Fills the stages, the combinations and the states of service. Without the first two, a code gives its combinations,
/// or else the case `live` grows on the dead load.
void read_loadings(Section &root, Model &model, Faults &faults);

/// What layers and bars share.
struct SteelInput
{
  Steel steel = {};
  Ductility ductility = {};
  BarSurface surface = BarSurface::ribbed;
  /// What the notation of the bars has told, which is read before.
  BarSizes sizes = {};
  /// Whether a strength of zero may stand for steel that is not there, as in tables.
  bool may_be_absent = false;
};

Form<SteelInput> steel_form();

/// Of steel that is given by its area or its ratio.
void read_diameter(Given given, BarSizes &sizes);
}
