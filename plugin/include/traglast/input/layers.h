#pragma once

#include <traglast/input/shapes.h>
#include <traglast/syntax/section.h>

#include <set>

namespace Traglast
{
/// Finds what a subsection takes from a sketch: the layers in its `From`, or else the one of its own name.
/// The functions throw InputError.
class Layers
{
public:
  explicit Layers(Sketch &sketch) : sketch(sketch) {}

  /// The cells of the `parts` count too.
  std::vector<Shape> shapes_for(const Section &section, const std::vector<const Section *> &parts = {});
  std::vector<Stroke> lines_for(const Section &section);
  /// The names of those that nothing has taken.
  std::vector<std::string> unused() const;

  /// Warns of what cannot be read on the layers that have been taken. Lines that a block on one of them has on a layer
  /// that nothing takes may well be an opening, so they are a fault unless a `From` has chosen the layers.
  void tell_of_skipped(Faults &faults);

  static Location location_of(const Section &section);

private:
  SketchLayer gather(const Section &section);
  std::vector<Stroke> joined(const std::vector<Stroke> &strokes, bool are_outlines);
  double reach_among(const std::vector<Stroke> &strokes) const;

  Sketch &sketch;
  std::set<std::string> used;
  /// Those of them that a `From` names.
  std::set<std::string> chosen;
};
}
