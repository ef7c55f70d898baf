#pragma once

#include <traglast/materials/tensors.h>

#include <string>
#include <vector>

namespace Traglast
{
/// Curves over two axes, with a legend.
struct Chart
{
  struct Curve
  {
    enum class Style
    {
      line,
      dashes,
      area,
      dots,
      squares
    };

    /// Empty for no entry in the legend.
    std::string name;
    std::vector<PlaneVector> points;
    std::string colour;
    Style style = Style::line;
    /// Whether the axes must show all of it.
    bool sets_range = true;

    bool has_markers() const { return style == Style::dots || style == Style::squares; }
  };

  std::string x_label;
  std::string y_label;
  std::vector<Curve> curves;
  /// Further points that the axes must reach.
  std::vector<PlaneVector> in_range = {};

  std::string to_svg() const;
};
}
