#pragma once

#include <traglast/bounds/lower_search.h>
#include <traglast/output/vtu.h>

namespace Traglast
{
/// The names of all layers of the model, each once.
std::vector<std::string> layer_names_of(const Model &model);

/// One value for each of those names, from the values of a zone's own layers. The others get zero.
void add_layer_values(DataArrays &data, const Model &model, const Zone &zone, const std::string &quantity,
                      const std::vector<double> &values);

/// The membrane force, and the stresses and utilisations of concrete and steel, at one point of a zone.
void add_stresses(DataArrays &data, const Model &model, const Zone &zone, const MembraneStress &stress);

VtuFile stress_field_vtu(const LowerBound &bound);

VtuFile bars_vtu(const StressField &field);
}
