#pragma once

#include <traglast/model/model.h>

namespace Traglast::Truss
{
/// The planes of a structure, laid side by side in one plane. All geometry of a truss is done there, and only its
/// statics in space. A planar model is its own one sheet. The structure must outlive it.
///
/// In the flat model each line of the structure lies on every sheet that it touches, and a fold is a bearing. Its
/// loads and supports only tell where such lines are. A bar lies on one sheet, and ends where it leaves that.
class Sheets
{
public:
  explicit Sheets(const Model &structure);

  const Model &flat() const { return laid ? *laid : structure; }
  /// Points closer than this are one node.
  double reach() const { return node_reach; }

  // These take points of the flat model.
  SpaceVector in_space(const SpaceVector &point) const;
  Segment in_space(const Segment &line) const { return {in_space(line.start), in_space(line.end)}; }
  /// Its axes are those of the flat model.
  const Frame &frame_at(const SpaceVector &point) const { return sheet_at(point).frame; }
  /// Where the other sheets of a fold have the same point.
  Path twins_of(const SpaceVector &point) const;
  /// Whether a line lies on one sheet, and is not another one's by `laid_out`.
  bool owns(const Segment &line) const;
  /// Whether it lies on a fold, and on no load, support or diaphragm.
  bool is_on_bare_fold(const SpaceVector &point) const;
  /// For each point, the position of the first that is the same in space.
  std::vector<std::size_t> first_twins_among(const Path &points) const;

  /// A line of the structure. One along a fold is that of a sheet that runs on at both its sides, or else of the first.
  /// Nothing if it lies in no plane.
  std::optional<Segment> laid_out(const Segment &line) const;

  const std::vector<Segment> &folds() const { return flat_folds; }
  /// That of the structure, for one of the flat model.
  BarIndex bar_of(const BarIndex flat_bar) const { return laid ? whole_bars[flat_bar] : flat_bar; }

  const Model &structure;

private:
  struct Sheet
  {
    Frame frame;
    std::vector<const Panel *> panels;
    SpaceVector offset = {};
    /// Where the next one starts, along the row.
    double end = 0;

    SpaceVector place_of(const SpaceVector &point) const;
    Segment place_of(const Segment &line) const { return {place_of(line.start), place_of(line.end)}; }
    bool covers(const SpaceVector &point, double reach) const;
  };

  const Sheet &sheet_at(const SpaceVector &point) const;
  const Sheet *sheet_of(const Segment &line) const;
  /// The parts of a line that lie on a sheet, in space.
  std::vector<Segment> parts_on(const Sheet &sheet, const Segment &line) const;
  /// Those on all sheets, laid out.
  std::vector<Segment> copies_of(const Path &line) const;
  void arrange();
  void lay_panels();
  void lay_folds();
  void lay_bearings();
  void lay_bars();

  double node_reach;
  std::vector<Sheet> sheets;
  /// The axis of the flat model along which they follow each other.
  unsigned int row_axis = 0;
  std::optional<Model> laid;
  std::vector<Segment> flat_folds;
  std::vector<BarIndex> whole_bars;
};
}
