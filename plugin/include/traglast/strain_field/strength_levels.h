#pragma once

#include <traglast/bounds/budget.h>
#include <traglast/bounds/lower_search.h>
#include <traglast/mesh/triangulate.h>

// From a strain for each cell of a mesh to zones of one strength each. `model` is the one from which `base` was made.

namespace Traglast
{
/// The softening factor, but at least 0.05, which keeps the programmes well scaled.
double strength_left(double major_strain);

/// The factors `ratio ^ (offset - n)` for n = 0, 1, ..., and at most one.
struct Levels
{
  double ratio = 1.04;
  double offset = 0;
  /// In place of the levels: one factor for all concrete that follows the strains. Zero for none.
  double uniform = 0;
};

Mesh with_levels(Model model, const Mesh &base, const CellValues &strains, const Levels &levels);
/// The cells have zones of this model. Only those corners are sharp that are so in a layout without its further zones.
Mesh with_zones(const Model &model, const Layout &drawn, Triangles triangles);

/// An upper bound from one solve. Infinite if that fails.
double limit_of(const Mesh &mesh, const Loading &loading, const Budget &budget);

struct Zoning
{
  /// A first mesh, whose model has a zone for each level of strength.
  Mesh mesh;
  /// What the trial found for it, on the patches of the budget's ranks.
  std::optional<LowerBound> lower = {};
  /// One factor with the same plastic limit stands in for the field.
  bool is_uniform = false;
};

/// Borders of zones pin the vertices, and without steel both ways the lower bound must move them. Such a model gets
/// coarse levels, placed so that its limit is nearest to that with fine ones. If a trial finds no stress field near
/// that limit even on those, it gets the uniform factor that has this limit.
Zoning choose_zoning(const Model &model, const Mesh &base, const CellValues &strains, const Loading &loading,
                     const Budget &budget);
}
