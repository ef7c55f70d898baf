#pragma once

// The two pictures of step_wall, as SVG.

#include <traglast/load_path.h>

#include <deal.II/base/mpi.h>

#include <iomanip>
#include <sstream>

namespace StepWall
{
/// The load curve between its two bounds, as far as it still rises visibly.
inline std::string curve_picture(std::vector<Traglast::LoadPath::Step> steps, const Traglast::CollapseBounds &bounds)
{
  const double nearly_all = 0.995 * steps.back().load_factor;
  while (steps.size() > 2 && steps[steps.size() - 2].load_factor > nearly_all)
    steps.pop_back();
  double farthest = 0;
  double highest = std::isfinite(bounds.upper) ? bounds.upper : 0;
  for (const Traglast::LoadPath::Step &step : steps)
  {
    farthest = std::max(farthest, step.displacement);
    highest = std::max(highest, step.load_factor);
  }
  const auto x_of = [&](const double displacement) { return 50 + 520 * displacement / farthest; };
  const auto y_of = [&](const double factor) { return 320 - 290 * factor / highest; };
  std::ostringstream svg;
  svg << std::setprecision(4)
      << "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 600 360' font-family='sans-serif' font-size='13'>"
      << "<rect width='600' height='360' fill='white'/><path d='M50 15V320H585' fill='none' stroke='black'/>"
      << "<text x='54' y='14'>load factor</text><text x='45' y='335' text-anchor='end'>0</text>"
      << "<text x='575' y='340' text-anchor='end'>" << farthest << " mm</text>\n";
  for (const auto &[name, factor, shift] : {std::tuple("lower", bounds.lower, 16), {"upper", bounds.upper, -5}})
    if (std::isfinite(factor))
      svg << "<path d='M50 " << y_of(factor)
          << "H585' stroke='#b04a2f' stroke-dasharray='5 3'/><text text-anchor='end' x='585' y='"
          << y_of(factor) + shift << "' fill='#b04a2f'>" << name << " bound " << factor << "</text>\n";
  svg << "<polyline fill='none' stroke='#1f4e79' stroke-width='2' points='";
  for (const Traglast::LoadPath::Step &step : steps)
    svg << x_of(step.displacement) << ',' << y_of(step.load_factor) << ' ';
  svg << "'/></svg>\n";
  return svg.str();
}

/// The cells, and a stroke along the cracks of each that is the darker the nearer their strain is to `wide`. All ranks
/// come here, and the first gets the picture.
inline std::string crack_picture(const dealii::Triangulation<2> &triangulation, const dealii::Vector<double> &openings,
                                 const dealii::Vector<double> &directions, const dealii::Point<2> &size,
                                 const double wide)
{
  std::ostringstream own;
  own << std::fixed << std::setprecision(0);
  for (const dealii::Triangulation<2>::active_cell_iterator &cell : triangulation.active_cell_iterators())
    if (cell->is_locally_owned())
    {
      own << "<path d='M" << cell->vertex(0) << ' ' << cell->vertex(1) << ' ' << cell->vertex(3) << ' '
          << cell->vertex(2) << "z'/>";
      const double angle = directions[cell->active_cell_index()];
      const dealii::Tensor<1, 2> half =
        0.45 * std::sqrt(cell->measure()) * Traglast::plane_vector(std::cos(angle), std::sin(angle));
      if (const double per_cent = 100 * std::min(openings[cell->active_cell_index()] / wide, 1.0); per_cent > 3)
        own << "<path class='c' opacity='" << per_cent << "%' d='M" << cell->center() - half << ' '
            << cell->center() + half << "'/>";
      own << '\n';
    }
  std::ostringstream svg;
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='600' viewBox='0 0 " << size
      << "'><style>path{fill:#f4f4f4;stroke:#bbb;"
      << "stroke-width:.4;vector-effect:non-scaling-stroke}.c{stroke:#b04a2f;stroke-width:1.6}</style><g "
         "transform='matrix(1 0 0 -1 0 "
      << size[1] << ")'>\n";
  for (const std::string &part : dealii::Utilities::MPI::gather(triangulation.get_communicator(), own.str()))
    svg << part;
  svg << "</g></svg>\n";
  return svg.str();
}
}
