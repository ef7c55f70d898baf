#pragma once

#include <traglast/load_path/events.h>

// Meshes for the strains before collapse.

namespace Traglast
{
/// Those readings that a finer mesh might make the largest, of all ranks.
std::vector<Reading> hot_spots_among(const Mesh &mesh, const std::vector<Reading> &readings, double gauge_length);

/// Halves the cells that hold a `share` of the jumps in the tractions of a step, and those around the spots until the
/// gauge length spans several. Nothing if the field is smooth there, or the mesh cannot grow.
std::optional<Mesh> resolved(const Specimen &specimen, const Increment &increment, const std::vector<Reading> &spots,
                             double share, std::size_t most_cells);
}
