#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// Rows of bars that lie too close for an average of strains to tell them apart.
///
/// Concrete softens with the mean strain over several bars and cracks. Between and beside close bars it is whole, and
/// follows them. Concrete without tension does not: it splits off their ends with any strain at all. So for the
/// strains, such a row is the layer that it stands for, and holds its cover too.
class SmearedRows
{
public:
  /// A row has three or more bonded bars of like size, no farther apart than twice the `averaging_length`.
  SmearedRows(const Model &model, double averaging_length);

  bool is_empty() const { return strips.empty(); }
  /// Without the bars of the rows.
  const Model &rest() const { return remaining; }
  /// A mesh of that with the rows as layers, and the model from which it is laid out. The cells keep their numbers.
  std::pair<Model, Mesh> with_layers(const Mesh &mesh) const;

private:
  /// The concrete that one piece of a bar stands for.
  struct Strip
  {
    PanelIndex panel;
    Segment axis;
    SpaceVector across;
    /// Along `across`, and against it.
    std::array<double, 2> widths;
    Steel steel;
    double area_per_length;

    bool covers(const SpaceVector &point) const;
  };

  std::vector<Reinforcement> layers_in(const Mesh &mesh, CellIndex cell) const;

  Model remaining;
  std::vector<Strip> strips;
};
}
