#pragma once

#include <traglast/elements/displacement_elements.h>

namespace Traglast
{
/// The user's, or else the thickness, below which plane stress resolves nothing. It is at most the area over the
/// perimeter, about half the depth of a beam, so that a disc fits into the compression zone.
double gauge_length_of(const Model &model);

/// Reads the values at the points of the elements over a physical length, so that a reading at a singular corner does
/// not grow as the mesh is refined. The readings lie at the vertices, and in cells that are smaller than that length
/// also between them. A rank has those of its own cells and edges.
class Gauge
{
public:
  using Tensor = dealii::SymmetricTensor<2, 2>;

  /// What lies within half the length of a place, in one panel and of one material.
  struct Disc
  {
    struct Share
    {
      std::size_t point;
      double in_mean;
      double in_fit;
    };

    SpaceVector place;
    /// One that touches the place.
    CellIndex cell;
    std::vector<Share> shares = {};

    Tensor mean_of(const std::vector<Tensor> &at_points) const;
    /// The value at the place of the plane that fits best. A mean would miss the strain at the edge of a beam.
    Tensor fit_of(const std::vector<Tensor> &at_points) const;
  };

  /// The same along one bar.
  struct Stretch
  {
    SpaceVector place;
    /// A steel point on the edge of the place.
    std::size_t point;
    std::vector<std::pair<std::size_t, double>> shares = {};

    double mean_of(const std::vector<double> &at_points) const;
  };

  explicit Gauge(const DisplacementElements &elements);

  const double length;
  std::vector<Disc> discs;
  std::vector<Stretch> stretches;
  /// For each own cell, the discs that stand for its corners.
  std::vector<std::array<Index, 3>> discs_of_cell;
};
}
