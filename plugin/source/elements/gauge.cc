#include <traglast/elements/gauge.h>
#include <traglast/mesh/whole.h>
#include <traglast/model/polygons.h>

#include <set>

namespace Traglast
{
namespace
{
/// Readings that are so much closer than their length differ by less than a mesh resolves.
constexpr double readings_in_a_length = 8;
constexpr unsigned int sides_of_a_disc = 12;

using ClippedCell = std::vector<PlaneVector>;

/// Integrates over the cells within a disc, which is taken as the regular polygon of the same area.
class DiscIntegrator
{
public:
  DiscIntegrator(const DisplacementElements &elements, const double radius)
    : elements(elements), mesh(elements.mesh), radius(radius), last_visit(mesh.n_cells(), nullptr)
  {
    const double half_angle = dealii::numbers::PI / sides_of_a_disc;
    inner_radius = std::sqrt(half_angle / std::tan(half_angle));
    for (unsigned int i = 0; i < sides_of_a_disc; ++i)
      normals[i] = plane_vector(std::cos(2 * i * half_angle), std::sin(2 * i * half_angle));
  }

  void fill(Gauge::Disc &disc)
  {
    // Of 1, x and y: times each other, and times the shape function of each point.
    dealii::Tensor<2, 3> moments;
    std::vector<SpaceVector> moments_of_points;
    std::vector<CellIndex> waiting = {disc.cell};
    last_visit[disc.cell] = &disc;
    while (!waiting.empty())
    {
      const CellIndex c = waiting.back();
      waiting.pop_back();
      const ClippedCell part = part_within(c, disc.place);
      if (part.size() < 3)
        continue;
      const std::array<SpaceVector, 3> own = integrate(c, disc.place, part, moments);
      for (unsigned int q = 0; q < 3; ++q)
      {
        disc.shares.push_back({3 * static_cast<std::size_t>(c) + q, 0, 0});
        moments_of_points.push_back(own[q]);
        for (const Side &side : mesh.edges()[mesh.edge_of(c, q)].sides)
          if (const Zone &zone = mesh.zone_of(side.cell); zone.panel == mesh.zone_of(c).panel &&
                                                          zone.material == mesh.zone_of(c).material &&
                                                          std::exchange(last_visit[side.cell], &disc) != &disc)
            waiting.push_back(side.cell);
      }
    }
    disc.shares.shrink_to_fit();
    const SpaceVector kernel = dealii::invert(moments)[0];
    for (std::size_t i = 0; i < disc.shares.size(); ++i)
    {
      disc.shares[i].in_mean = moments_of_points[i][0] / moments[0][0];
      disc.shares[i].in_fit = kernel * moments_of_points[i];
    }
  }

private:
  /// From the centre, in units of the radius.
  ClippedCell part_within(const CellIndex cell, const SpaceVector &centre) const
  {
    ClippedCell part;
    for (unsigned int i = 0; i < 3; ++i)
      part.push_back(mesh.frame_of(cell).in_plane(mesh.position(cell, i) - centre) / radius);
    for (const PlaneVector &normal : normals)
      if (std::any_of(part.begin(), part.end(), [&](const PlaneVector &own) { return own * normal > inner_radius; }))
        part = clipped(part, normal, inner_radius);
    return part;
  }

  /// The middles of a triangle's sides integrate quadratics exactly.
  std::array<SpaceVector, 3> integrate(const CellIndex cell, const SpaceVector &centre, const ClippedCell &part,
                                       dealii::Tensor<2, 3> &moments) const
  {
    const PlaneVector middle = mesh.frame_of(cell).in_plane(mesh.centre_of(cell) - centre) / radius;
    std::array<PlaneVector, 3> slopes;
    for (unsigned int q = 0; q < 3; ++q)
      slopes[q] = radius * mesh.gradient_of(cell, q) / (1 - elements.inset / 2);
    std::array<SpaceVector, 3> own;
    for (std::size_t i = 2; i < part.size(); ++i)
    {
      const std::array<PlaneVector, 3> fan = {part[0], part[i - 1], part[i]};
      const double weight = dealii::cross_product_2d(fan[2] - fan[0]) * (fan[1] - fan[0]) / 6;
      for (unsigned int k = 0; k < 3; ++k)
      {
        const PlaneVector point = (fan[k] + fan[next(k)]) / 2.0;
        const SpaceVector powers = space_vector(1, point[0], point[1]);
        moments += weight * dealii::outer_product(powers, powers);
        for (unsigned int q = 0; q < 3; ++q)
          own[q] += weight * (1.0 / 3 + slopes[q] * (point - middle)) * powers;
      }
    }
    return own;
  }

  const DisplacementElements &elements;
  const Mesh &mesh;
  const double radius;
  double inner_radius = 0;
  std::array<PlaneVector, sides_of_a_disc> normals;
  std::vector<const Gauge::Disc *> last_visit;
};

/// A part of the model, and a box of a lattice.
using LatticeBox = std::array<long, 5>;

LatticeBox box_of(const Index part, const Index kind, const SpaceVector &place, const double length)
{
  const SpaceVector scaled = readings_in_a_length / length * place;
  return {part, kind, std::lround(scaled[0]), std::lround(scaled[1]), std::lround(scaled[2])};
}

/// Into how many parts readings divide a side. The mesh is finer than the gauge only where much happens.
unsigned int parts_of_side(const double side, const double length)
{
  return side > length ? 1 : static_cast<unsigned int>(std::ceil(readings_in_a_length * side / length));
}

void lay_discs(const DisplacementElements &elements, Gauge &gauge)
{
  const Mesh &mesh = elements.mesh;
  std::vector<std::vector<Side>> corners_at(mesh.n_vertices());
  for (const CellIndex c : each_cell(mesh))
    for (unsigned int i = 0; i < 3; ++i)
      corners_at[mesh.cells()[c].vertices[i]].push_back({c, i});
  // The corners of the layout have the first numbers, and so get their boxes.
  std::map<LatticeBox, Index> taken;
  const auto disc_at = [&](const SpaceVector &place, const CellIndex c)
  {
    const Zone &zone = mesh.zone_of(c);
    const auto [entry, is_new] =
      taken.try_emplace(box_of(zone.panel, zone.material, place, gauge.length), gauge.discs.size());
    if (is_new)
      gauge.discs.push_back({place, c});
    return entry->second;
  };
  gauge.discs_of_cell.resize(mesh.n_cells());
  for (VertexIndex v = 0; v < mesh.n_vertices(); ++v)
    for (const auto &[c, corner] : corners_at[v])
      gauge.discs_of_cell[c][corner] = disc_at(mesh.vertices()[v], c);
  // The largest reading often lies on the boundary, so that comes before the insides.
  for (const bool is_inside : {false, true})
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
    {
      double longest = 0;
      for (unsigned int i = 0; i < 3; ++i)
        longest = std::max(longest, mesh.normal_of(c, i).norm());
      const unsigned int n = mesh.is_own(c) ? parts_of_side(longest, gauge.length) : 0;
      for (unsigned int i = 0; i < n; ++i)
        for (unsigned int j = 0; j < n && i + j <= n; ++j)
        {
          const std::array<unsigned int, 3> parts = {i, j, n - i - j};
          bool is_on_boundary = false;
          SpaceVector place;
          for (unsigned int k = 0; k < 3; ++k)
          {
            place += static_cast<double>(parts[k]) / n * mesh.position(c, k);
            is_on_boundary = is_on_boundary || (parts[k] == 0 && mesh.edges()[mesh.edge_of(c, k)].sides.size() == 1);
          }
          if (is_on_boundary != is_inside)
            disc_at(place, c);
        }
    }
  DiscIntegrator integrator(elements, gauge.length / 2);
  for (Gauge::Disc &disc : gauge.discs)
    integrator.fill(disc);
}

/// The two points of a bar on an edge.
using PointPair = std::array<std::size_t, 2>;

std::vector<std::vector<PointPair>> pairs_of_bars(const DisplacementElements &elements)
{
  const std::vector<SteelPoint> &points = elements.steel_points;
  std::vector<std::vector<PointPair>> pairs(elements.mesh.model().bars.size());
  for (std::size_t p = 0; p < points.size() && !points[p].is_bond;)
  {
    const std::size_t n_bars = elements.mesh.curve_of(points[p].edge).bars.size();
    for (std::size_t slot = 0; slot < n_bars; ++slot)
      pairs[points[p + slot].bar].push_back({p + slot, p + slot + n_bars});
    p += 2 * n_bars;
  }
  return pairs;
}

void fill_stretch(const DisplacementElements &elements, const std::vector<PointPair> &pairs, const double radius,
                  Gauge::Stretch &stretch)
{
  double total = 0;
  for (const PointPair &pair : pairs)
  {
    const Segment edge = elements.mesh.segment_of(elements.steel_points[pair[0]].edge);
    const SpaceVector tangent = edge.tangent();
    const auto along = [&](const SpaceVector &place) { return (place - edge.start) * tangent; };
    const double foot = along(stretch.place);
    const double reach =
      std::sqrt(std::max(radius * radius - (stretch.place - edge.start).norm_square() + foot * foot, 0.0));
    const double from = std::max(foot - reach, 0.0);
    const double to = std::min(foot + reach, edge.length());
    if (to <= from)
      continue;
    const double first = along(elements.steel_points[pair[0]].place);
    const double share = ((from + to) / 2 - first) / (along(elements.steel_points[pair[1]].place) - first);
    stretch.shares.insert(stretch.shares.end(), {{pair[0], (to - from) * (1 - share)}, {pair[1], (to - from) * share}});
    total += to - from;
  }
  for (auto &[point, weight] : stretch.shares)
    weight /= total;
}

void lay_stretches(const DisplacementElements &elements, Gauge &gauge)
{
  std::set<LatticeBox> taken;
  for (const std::vector<PointPair> &pairs : pairs_of_bars(elements))
    for (const PointPair &pair : pairs)
    {
      const SteelPoint &point = elements.steel_points[pair[0]];
      const Segment edge = elements.mesh.segment_of(point.edge);
      const unsigned int n = parts_of_side(edge.length(), gauge.length);
      for (unsigned int i = 0; i <= n && elements.mesh.is_own_edge(point.edge); ++i)
        if (const SpaceVector place = edge.start + static_cast<double>(i) / n * (edge.end - edge.start);
            taken.insert(box_of(point.bar, 0, place, gauge.length)).second)
          fill_stretch(elements, pairs, gauge.length / 2, gauge.stretches.emplace_back(Gauge::Stretch{place, pair[0]}));
    }
}
}

double gauge_length_of(const Model &model)
{
  if (model.analysis.strain_limits.gauge_length > 0)
    return model.analysis.strain_limits.gauge_length;
  double length = 0;
  for (const Panel &panel : model.panels)
  {
    double perimeter = 0;
    for (const Segment &side : sides_of(panel.outline))
      perimeter += side.length();
    length =
      std::max(length, std::min(model.zones[panel.zone].thickness, area_vector(panel.outline).norm() / perimeter));
  }
  return length;
}

Gauge::Tensor Gauge::Disc::mean_of(const std::vector<Tensor> &at_points) const
{
  Tensor sum;
  for (const Share &share : shares)
    sum += share.in_mean * at_points[share.point];
  return sum;
}

Gauge::Tensor Gauge::Disc::fit_of(const std::vector<Tensor> &at_points) const
{
  Tensor sum;
  for (const Share &share : shares)
    sum += share.in_fit * at_points[share.point];
  return sum;
}

double Gauge::Stretch::mean_of(const std::vector<double> &at_points) const
{
  double sum = 0;
  for (const auto &[own, weight] : shares)
    sum += weight * at_points[own];
  return sum;
}

Gauge::Gauge(const DisplacementElements &elements) : length(gauge_length_of(elements.mesh.model()))
{
  lay_discs(elements, *this);
  lay_stretches(elements, *this);
}
}
