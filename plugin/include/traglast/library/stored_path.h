#pragma once

#include <traglast/increments/path_record.h>
#include <traglast/library/cell_histories.h>

#include <deal.II/distributed/tria.h>

namespace Traglast
{
/// What a program's load path keeps while its mesh changes, and in an archive.
struct StoredPath
{
  /// Empty before the path has started.
  std::vector<PathStep> steps;
  bool has_held_load = false;
  /// That of the first mesh, so that a displacement means the same on all.
  double growing_size = 0;
  CellHistories histories;

  std::vector<double> packed() const;
  /// Throws std::runtime_error for numbers of a later release, or damaged ones.
  static StoredPath unpacked(const std::vector<double> &numbers);

  /// Attaches it to the cells, for the triangulation's `save`. Keep what is returned until then.
  std::shared_ptr<const void> attach_to(const dealii::parallel::distributed::Triangulation<2> &triangulation) const;
  /// After its `load`. All ranks come here.
  static StoredPath detached_from(const dealii::parallel::distributed::Triangulation<2> &triangulation);
};
}
