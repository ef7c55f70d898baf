#pragma once

#include <traglast/mesh/mesh.h>
#include <traglast/report/svg.h>
#include <traglast/report/unfolding.h>

namespace Traglast
{
enum class Aspect
{
  /// A planar model as it is, and panels in space unfolded.
  flat,
  /// From above a corner.
  view
};

/// What stands for a cell in a picture.
struct Tile
{
  CellIndex cell;
  /// Where a large mesh has many tiny cells, one square stands for them all.
  std::vector<PlaneVector> square = {};
};

/// A picture of a mesh in the making. Places are in pixels, with y downwards.
class Sheet
{
public:
  Sheet(const Mesh &mesh, Aspect aspect);

  PlaneVector place_of(const PanelIndex panel, const SpaceVector &point) const
  {
    return on_page(projectors[panel].of_point(point));
  }
  PlaneVector image_of(const PanelIndex panel, const SpaceVector &vector) const
  {
    return on_page(projectors[panel].of_vector(vector));
  }
  /// Of the panels that are nearest to the point, the one whose plane is nearest to the direction.
  PanelIndex panel_at(const SpaceVector &point, const SpaceVector &direction = {}) const;
  PanelIndex panel_of(const Segment &line) const { return panel_at((line.start + line.end) / 2.0, line.tangent()); }
  /// The farthest first.
  const std::vector<PanelIndex> &panels() const { return order; }
  /// Their number is bounded, however large the mesh.
  std::vector<Tile> tiles_of(PanelIndex panel) const;
  std::vector<PlaneVector> corners_of(const Tile &tile) const;
  /// The panel's boundary, its folds and the borders of its thicknesses and materials, as the steps of a path.
  std::string borders_of(PanelIndex panel) const;

  void add(const std::string &more) { elements += more; }
  void stroke(const std::string &steps, const std::string &colour, double width, const std::string &attributes = "");
  /// Keeps labels off a rectangle, and the rectangle on the page.
  void reserve(const PlaneVector &corner, const PlaneVector &opposite);
  /// Keeps labels off a line, wherever they have another place. The edges of the concrete are such lines.
  void keep_clear(const PlaneVector &start, const PlaneVector &end) { clear_lines.push_back({start, end}); }
  /// Keeps a place on the page.
  void include(const PlaneVector &place);
  /// At the first free place, going out from `anchor`, and first in the given direction. Left out if there is none.
  void label(const PlaneVector &anchor, const PlaneVector &direction, const std::string &text,
             const std::string &colour, bool needs_leader = false);
  /// A line of the legend. `sample` is drawn from (0, 0) to (60, 0).
  void explain(const std::string &sample, const std::string &text) { legend.emplace_back(sample, text); }
  std::string finish() const;

  const Mesh &mesh;
  const Model &model;
  const Aspect aspect;
  /// Pixels for each mm.
  double scale = 1;
  /// The corners of the rectangle around the concrete.
  std::array<PlaneVector, 2> extent;
  /// Those of the rectangle around all that is drawn.
  std::array<PlaneVector, 2> page;

private:
  PlaneVector on_page(const PlaneVector &point) const { return scale * plane_vector(point[0], -point[1]); }

  std::vector<Projector> projectors;
  std::vector<PanelIndex> order;
  std::vector<std::array<PlaneVector, 2>> taken;
  std::vector<std::array<PlaneVector, 2>> clear_lines;
  std::vector<std::array<PlaneVector, 2>> label_boxes;
  std::string elements;
  std::string labels;
  std::vector<std::pair<std::string, std::string>> legend;
};
}
