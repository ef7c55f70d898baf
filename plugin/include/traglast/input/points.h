#pragma once

#include <traglast/input/bare_lengths.h>
#include <traglast/syntax/values.h>

namespace Traglast
{
/// Reads the points of one model, relative to its origin. The first list that it reads sets that origin.
class PointReader
{
public:
  explicit PointReader(Model &model) : model(model) {}

  SpaceVector vector(Given given, Dimension dimension) const;
  SpaceVector point(Given given);
  /// Empty after a fault. The outlines of panels set the scale by which forgotten units are found.
  Path points(Given given, std::size_t fewest, bool sets_scale = false);
  /// Throws InputError once the model has too many.
  void count(std::size_t more, const Location &location);

  Model &model;
  BareLengths bare_lengths;
  /// Whether any part has been repeated.
  bool has_copies = false;

private:
  std::vector<SpaceVector> vectors(Given given, Dimension dimension) const;

  std::size_t n_points = 0;
};

/// A part that may stand for a row of copies.
struct Repetition
{
  PointReader &space;
  /// The point of the part that `Repeat to` moves, and how many points the part has. Both must be known before.
  SpaceVector first_point = {};
  std::size_t n_points = 0;
  /// From the first copy to the last.
  SpaceVector way = {};
  unsigned int n_steps = 0;

  /// The name and the offset of each copy, or else of the part itself.
  std::vector<std::pair<std::string, SpaceVector>> copies(const std::string &name) const;
};

Form<Repetition> repetition_form();

/// The import of the geometry puts points in its place.
inline DeclaredParameter source_parameter()
{
  return {"From", "", "Instead of points: layers or groups of the `Geometry` file, if not the one of this name."};
}

Path shifted(Path path, const SpaceVector &offset);
}
