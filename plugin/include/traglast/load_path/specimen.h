#pragma once

#include <traglast/elements/chords.h>
#include <traglast/elements/gauge.h>

namespace Traglast
{
/// A structure as a load path takes it: its elements, how its concrete and steel behave, and where strains are read.
struct Specimen
{
  Specimen(const PathMesh &path_mesh, const PathBehaviour behaviour, const LoadCombination &imposing)
    : elements(path_mesh, imposing), gauge(elements)
  {
    if (behaviour != PathBehaviour::plastic)
      chords.emplace(elements, behaviour == PathBehaviour::hardening);
  }

  /// For a path that does as its model says. It has the strains and settlements of the last stage from the start.
  explicit Specimen(const PathMesh &path_mesh)
    : Specimen(path_mesh, path_mesh.mesh.model().analysis.path_behaviour,
               path_mesh.mesh.model().stages.back().loading.at(1))
  {
  }

  /// Null for concrete that is cracked from the start, with bare steel.
  const Chords *stiffening() const { return chords ? &*chords : nullptr; }

  const DisplacementElements elements;
  const Gauge gauge;
  std::optional<Chords> chords;
};
}
