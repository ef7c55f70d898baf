#pragma once

#include <traglast/materials/membrane.h>
#include <traglast/structure.h>

#include <deal.II/base/types.h>
#include <deal.II/grid/tria.h>

#include <limits>
#include <map>
#include <string>

// A wall in the terms of a deal.II program: its own `Membrane` objects, on the material and boundary ids of its
// triangulation. Both the bounds and load_path.h take it. Units are mm, N and MPa.

namespace Traglast
{
/// Reinforced concrete at a thickness.
struct WallSection
{
  Membrane membrane;
  double thickness = 0;
  /// In N/mm3, along -y. It is a dead load.
  double unit_weight = 0;
};

/// Steel along a polygon, which need not follow the cells. Its bond is perfect, so check its anchorage yourself.
struct WallBar
{
  std::vector<dealii::Point<2>> path;
  double area = 0;
  Steel steel = {};
  /// The steel's stress before the concrete shortens.
  double prestress = 0;
};

/// As the types of `subsection Support`.
enum class WallSupport
{
  pin,
  roller,
  fixed,
  symmetry,
  shear
};

/// The load on the faces of one boundary id.
struct WallLoad
{
  /// In N/mm.
  PlaneVector line_load = {};
  /// The resultant of a traction that is linear along the faces, at their centroid. The moment is anticlockwise.
  PlaneVector force = {};
  double moment = 0;
  /// A dead load is held while the others grow.
  bool is_dead = false;
};

/// Faces of other boundary ids are free.
struct Wall
{
  std::map<dealii::types::material_id, WallSection> sections;
  std::map<dealii::types::boundary_id, WallSupport> supports;
  std::multimap<dealii::types::boundary_id, WallLoad> loads;

  double target_gap = 0.02;
  std::size_t maximum_cells = 20000;
  /// If not empty, the folder that gets the stress field, the mechanism and the summary.
  std::string output_directory;
  /// If true, pins and rollers also pull, and each force acts on one rigid plate that is bonded to its faces.
  bool has_bonded_plates = false;
  std::vector<WallBar> bars = {};
};

/// The factor on the live loads at collapse lies between the bounds.
struct CollapseBounds
{
  /// As in `summary.json`. With `dead load not carried` and `no collapse`, the bounds keep their defaults.
  std::string status;
  std::string message;
  double lower = 0;
  double upper = std::numeric_limits<double>::infinity();
};

/// For all that `analyse` offers, and for details that a `Wall` lacks, such as the bond of bars. The triangulation
/// gives the shape, as in `take_geometry`. Throws InputError.
Structure structure_of(const dealii::Triangulation<2> &triangulation, const Wall &wall);

/// The bounds of that structure. Each adapts a mesh of its own. All ranks of a distributed triangulation call this, and
/// share the work. Throws std::runtime_error for a wall that makes no sense.
CollapseBounds collapse_bounds(const dealii::Triangulation<2> &triangulation, const Wall &wall);
}
