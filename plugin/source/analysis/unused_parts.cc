#include <traglast/analysis/found_truss.h>
#include <traglast/model/groups.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
/// A part that costs less of the lower bound is not named.
constexpr double least_share_of_load = 0.005;

/// A point's velocity, and the cell in which it lies deepest.
struct Sample
{
  SpaceVector velocity;
  CellIndex cell = 0;
};

Sample sample_of(const Mechanism &mechanism, const SpaceVector &point)
{
  const Mesh &mesh = mechanism.mesh;
  Sample sample;
  std::array<double, 3> weights = {};
  double deepest = -std::numeric_limits<double>::infinity();
  for (CellIndex c = 0; c < mesh.n_cells(); ++c)
  {
    std::array<double, 3> own = {};
    for (unsigned int i = 0; i < 3; ++i)
      own[i] = 1 + mesh.gradient_of(c, i) * mesh.frame_of(c).in_plane(point - mesh.position(c, i));
    if (const double depth = std::min({own[0], own[1], own[2]}); depth > deepest)
      std::tie(deepest, weights, sample.cell) = std::tie(depth, own, c);
  }
  PlaneVector velocity;
  for (unsigned int i = 0; i < 3; ++i)
    velocity += weights[i] * weights[i] * mechanism.cell_velocities[sample.cell][i] +
                2 * weights[next(i)] * weights[previous(i)] * mechanism.cell_velocities[sample.cell][3 + i];
  sample.velocity = mesh.frame_of(sample.cell).in_space(velocity);
  // A node on a plate or a bar moves with it, and not with the concrete beside it.
  for (unsigned int side = 0; side < 3; ++side)
    if (const EdgeIndex e = mesh.edge_of(sample.cell, side);
        mesh.edges()[e].curve != no_index && mesh.segment_of(e).distance_to(point) <= 100 * mesh.model().tolerance())
      sample.velocity = bernstein_value(mechanism.edge_velocities[e],
                                        (point - mesh.segment_of(e).start).norm() / mesh.segment_of(e).length());
  return sample;
}

/// The work of a truss's forces on a mechanism, in the parts that the certificate has.
struct TrussWork
{
  TrussWork(const TrussRow &row, const Mechanism &mechanism)
    : model(mechanism.mesh.model()), in_concrete(model.materials.size(), 0), in_bars(model.bars.size(), 0)
  {
    for (const Material &material : model.materials)
      in_layers.emplace_back(material.reinforcement.size(), 0);
    std::map<std::pair<double, double>, Sample> samples;
    for (const Truss::NodeCheck &node : row.nodes)
      samples[{node.place[0], node.place[1]}] = sample_of(mechanism, node.place);
    for (const Truss::MemberForce &loaded : row.forces)
    {
      const Segment &axis = loaded.member.axis;
      const Sample &start = samples.at({axis.start[0], axis.start[1]});
      const double rate = (samples.at({axis.end[0], axis.end[1]}).velocity - start.velocity) * axis.tangent() *
                          (loaded.member.is_strut ? -1 : 1);
      double in_band = std::abs(loaded.force);
      for (const auto &[bar, force] : loaded.in_bars)
      {
        in_bars[bar] += force * rate;
        in_band -= force;
      }
      add_band(loaded.member, mechanism.mesh.zone_of(start.cell), in_band * rate);
    }
  }

  /// A tie's goes to the layer that runs most nearly along it.
  void add_band(const TrussMember &member, const Zone &zone, const double work)
  {
    const PlaneVector direction = model.panels[zone.panel].frame.in_plane(member.axis.tangent());
    const auto fit_of = [&](const SteelLayer &layer)
    { return layer.ratio > 0 ? direction * (dyad(layer.angle) * direction) : -1; };
    const std::vector<SteelLayer> &layers = zone.membrane.layers;
    if (member.is_strut || layers.empty())
      in_concrete[zone.material] += work;
    else
      in_layers[zone.material][static_cast<std::size_t>(std::max_element(layers.begin(), layers.end(),
                                                                         [&](const SteelLayer &a, const SteelLayer &b)
                                                                         { return fit_of(a) < fit_of(b); }) -
                                                        layers.begin())] += work;
  }

  const Model &model;
  std::vector<double> in_concrete;
  std::vector<std::vector<double>> in_layers;
  std::vector<double> in_bars;
};
}

std::vector<UnusedPart> unused_by(const TrussRow &row, const UpperBound &upper, const double lower_bound)
{
  const Model &model = upper.mechanism.mesh.model();
  const UpperCertificate &certificate = upper.certificate;
  const TrussWork work(row, upper.mechanism);
  std::vector<UnusedPart> parts;
  double sum = 0;
  const auto add = [&](const std::string &description, const double dissipation, const double done)
  {
    if (const double used = std::max(done, 0.0); dissipation > used)
      sum += parts.emplace_back(UnusedPart{description, dissipation - used, used / dissipation}).share_of_load;
  };
  for (MaterialIndex m = 0; m < model.materials.size(); ++m)
  {
    const Material &material = model.materials[m];
    const std::string owner = model.materials.size() > 1 ? fmt::format(" of '{}'", material.name) : "";
    add("concrete" + owner, certificate.by_concrete[m].total, work.in_concrete[m]);
    for (std::size_t l = 0; l < material.reinforcement.size(); ++l)
      add(fmt::format("reinforcement '{}'{}", material.reinforcement[l].name, owner), certificate.by_layer[m][l].total,
          work.in_layers[m][l]);
  }
  for (const Group &group : groups_of(model.bars))
  {
    double dissipation = 0;
    double done = 0;
    for (const BarIndex b : group.members)
    {
      dissipation += certificate.by_bar[b].total + certificate.by_bond[b].total + certificate.by_anchor[b].total;
      done += work.in_bars[b];
    }
    add(fmt::format("{} '{}'", group.members.size() > 1 ? "bars" : "bar", group.name), dissipation, done);
  }
  for (UnusedPart &part : parts)
    part.share_of_load *= (1 - row.strength.value.value_or(0) / lower_bound) / sum;
  parts.erase(std::remove_if(parts.begin(), parts.end(),
                             [](const UnusedPart &part) { return part.share_of_load < least_share_of_load; }),
              parts.end());
  std::stable_sort(parts.begin(), parts.end(),
                   [](const UnusedPart &a, const UnusedPart &b) { return a.share_of_load > b.share_of_load; });
  return parts;
}
}
