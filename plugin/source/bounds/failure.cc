#include <traglast/bounds/failure.h>
#include <traglast/model/groups.h>

#include <fmt/format.h>

#include <algorithm>

namespace Traglast
{
namespace
{
constexpr double visible = 1e-3;

/// The velocity outside a side less that inside, at the ends and the middle. Between two cells of a panel it takes in
/// both.
std::array<PlaneVector, 3> jump_across(const Mechanism &mechanism, const Side &side, const Side *opposite)
{
  std::array<PlaneVector, 3> jump = mechanism.jump(side);
  for (std::size_t k = 0; k < 3 && opposite != nullptr; ++k)
    jump[k] -= mechanism.jump(*opposite)[k];
  return {jump[0], bernstein_value(jump, 0.5), jump[2]};
}

std::optional<Crack> crack_at(const UpperBound &bound, const Side &side, const Side *opposite)
{
  constexpr double two_degrees = 0.035;
  const Mesh &mesh = bound.mechanism.mesh;
  const EdgeIndex e = mesh.edge_of(side.cell, side.number);
  const double length = mesh.segment_of(e).length();
  const PlaneVector normal = mesh.normal_of(side.cell, side.number) / length;
  const std::array<PlaneVector, 3> jump = jump_across(bound.mechanism, side, opposite);
  Crack crack{e, JumpKind::none, {}, {}, bound.certificate.in_jumps[e] / length};
  PlaneVector sum;
  for (std::size_t k = 0; k < 3; ++k)
  {
    crack.opening[k] = normal * jump[k];
    crack.slip[k] = normal[0] * jump[k][1] - normal[1] * jump[k][0];
    sum += plane_vector(crack.opening[k], std::abs(crack.slip[k]));
  }
  crack.kind = kind_of_jump(plane_vector(1, 0), sum, two_degrees);
  return std::max({jump[0].norm(), jump[1].norm(), jump[2].norm()}) > visible ? std::optional(crack) : std::nullopt;
}
}

std::vector<FailingPart> failing_parts(const UpperBound &bound)
{
  constexpr double least_share = 0.02;
  const Model &model = bound.mechanism.mesh.model();
  const UpperCertificate &certificate = bound.certificate;
  std::vector<FailingPart> parts;
  const auto add = [&](const PartDissipation &part, const std::string &description)
  {
    if (part.total > 0 && part.total >= least_share * certificate.dissipation)
      parts.push_back({description, part.total / certificate.dissipation, part.peak_place});
  };
  for (MaterialIndex m = 0; m < model.materials.size(); ++m)
  {
    const Material &material = model.materials[m];
    const std::string owner = model.materials.size() > 1 ? fmt::format(" of '{}'", material.name) : "";
    add(certificate.by_concrete[m],
        fmt::format("concrete{} {}", owner, material.concrete->sliding_ratio() ? "cracks or crushes" : "crushes"));
    for (std::size_t l = 0; l < material.reinforcement.size(); ++l)
      add(certificate.by_layer[m][l],
          fmt::format("reinforcement '{}'{} yields", material.reinforcement[l].name, owner));
  }
  for (SupportIndex s = 0; s < model.supports.size(); ++s)
    add(certificate.by_support[s], fmt::format("support '{}' gives way", model.supports[s].name));
  for (Index j = 0; j < model.concrete_joints.size(); ++j)
    add(certificate.by_joint[j], fmt::format("joint '{}' slides or opens", model.concrete_joints[j].name));
  for (const Group &group : groups_of(model.bars))
    for (const auto &[of_bars, before, of_one, of_many] :
         {std::tuple(&certificate.by_bar, "", "yields", "yield"),
          {&certificate.by_bond, "", "slips", "slip"},
          {&certificate.by_anchor, "the anchorage of ", "gives way", "gives way"}})
    {
      BarIndex worst = group.members.front();
      double total = 0;
      for (const BarIndex b : group.members)
      {
        total += (*of_bars)[b].total;
        worst = (*of_bars)[b].total > (*of_bars)[worst].total ? b : worst;
      }
      add({total, 0, (*of_bars)[worst].peak_place},
          group.members.size() == 1
            ? fmt::format("{}bar '{}' {}", before, group.name, of_one)
            : fmt::format("{}bars '{}' {}, most of all '{}'", before, group.name, of_many, model.bars[worst].name));
    }
  std::stable_sort(parts.begin(), parts.end(),
                   [](const FailingPart &a, const FailingPart &b) { return a.share > b.share; });
  return parts;
}

std::vector<Crack> cracks_of(const UpperBound &bound)
{
  const Mesh &mesh = bound.mechanism.mesh;
  std::vector<Crack> cracks;
  for (const Edge &edge : mesh.edges())
    for (const Side &side : edge.sides)
    {
      const bool is_plain = edge.curve == no_index;
      if (const std::optional<Crack> crack = crack_at(bound, side, is_plain ? &edge.sides.back() : nullptr))
        cracks.push_back(*crack);
      if (is_plain)
        break;
    }
  return cracks;
}

Regime regime_of(const Mechanism &mechanism, const CellIndex cell, const Strain &rate)
{
  constexpr double solver_noise = 0.01;
  const bool deforms = rate.norm() * std::sqrt(mechanism.mesh.area_of(cell)) > visible;
  return deforms ? regime_of(mechanism.mesh.zone_of(cell).membrane, rate, solver_noise) : Regime::rigid;
}
}
