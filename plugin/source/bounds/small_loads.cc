#include <traglast/bounds/lower_search.h>
#include <traglast/bounds/small_loads.h>
#include <traglast/bounds/upper_search.h>

#include <utility>

namespace Traglast
{
namespace
{
/// The allowance carries a shear stress of its square root, 1e-3 fc. A load below ten times that counts as small.
constexpr double small_stress = 1e-2;
/// A load that is shorter than this share of the model may still hang on a crack of that length.
constexpr double least_length = 1e-2;
/// The other loads are held at this share of the factor: far from collapse, and enough to help by their pressure.
constexpr double held_share = 0.1;
/// A mechanism is sharpened if its resistance is below this many times the work of the allowance.
constexpr double suspicious = 1000;
/// Below this many times, the search goes on even if it makes no headway.
constexpr double all_but_weak = 30;

/// No name in an input has a line feed.
const LoadCase probed_case("\n");

/// A model in which one load, or the self-weight of one case, has a case of its own and grows alone.
struct Probe
{
  std::string description;
  Mesh mesh;
  Loading loading;
};

/// Without an index, it is the self-weight of the case.
Probe probe_of(const Mesh &mesh, const Loading &loading, const double load_factor, const LoadCase &own_case,
               const std::optional<LoadIndex> index)
{
  Model model = mesh.model();
  std::vector<Load> &loads = model.loads;
  Loading alone{loading.at(held_share * load_factor), {{{probed_case, loading.growing.factor_of(own_case)}}}};
  alone.held.factors[probed_case] = loading.held.factor_of(own_case);
  for (LoadIndex l = 0; l < loads.size(); ++l)
    if (index ? l == index : loads[l].is_self_weight() && loads[l].load_case == own_case)
      loads[l].load_case = probed_case;
  for (Material &material : model.materials)
    if (!index && material.weight_case == own_case)
      material.weight_case = probed_case;
  return {index ? "'Load " + loads[*index].name + "'" : "the self-weight", mesh.with_model(model), alone};
}

/// What the mechanism dissipates and lifts, over the work of the allowance on it.
double resistance_of(const Mechanism &mechanism)
{
  const UpperCertificate certificate = certify(mechanism);
  const double of_allowance = final_allowance * certificate.opening_work;
  return certificate.holds() && of_allowance > 0
           ? (certificate.dissipation + std::max(-certificate.held_work, 0.0)) / of_allowance
           : std::numeric_limits<double>::infinity();
}

/// What a probe finds on one mesh.
struct Probing
{
  /// The mechanisms that resist less than the allowance does.
  std::vector<Mechanism> weak = {};
  double least_resistance = std::numeric_limits<double>::infinity();
};

Probing examine(const Mesh &mesh, const Loading &loading, const std::function<bool()> &cancelled)
{
  const VelocityElements elements(mesh);
  const Assembly assembly(mesh.layout(), loading);
  constexpr double rounding = 1e-12;
  Conic::Vector load = load_vector(elements, assembly.growing);
  if (elements.shared_unknowns().size_of(load) <= rounding)
    return {};
  elements.shared_unknowns().add_up(load);
  Conic::Solver solver;
  Probing probing;
  for (const auto &[allowance, gap] : {std::pair(UpperSearch::allowance, 1e-1), {UpperSearch::sharp_allowance, 1e-3}})
  {
    Conic::Settings settings;
    settings.gap = settings.imbalance = gap;
    settings.negligible = gap * allowance * allowance;
    settings.enough = Conic::Status::rough;
    settings.cancelled = cancelled;
    const Conic::Vector velocities = solver.solve(assembly.programme(elements, allowance), settings).velocities;
    // The load itself, as a velocity, tears its line off the concrete, and has none of the solver's noise.
    for (const Conic::Vector *candidate : {&velocities, &std::as_const(load)})
    {
      const Mechanism mechanism = elements.mechanism(loading, *candidate);
      const double resistance = resistance_of(mechanism);
      if (resistance <= 1)
        probing.weak.push_back(mechanism);
      probing.least_resistance = std::min(probing.least_resistance, resistance);
    }
    if (probing.least_resistance > suspicious)
      break;
  }
  return probing;
}

/// Adapts the mesh while a suspicious mechanism grows weaker, since a coarse one may crush a little concrete that a
/// crack would spare.
std::vector<Mechanism> weak_mechanisms(const Probe &probe, const std::function<bool()> &cancelled)
{
  constexpr unsigned int most_rounds = 4;
  constexpr double notable_fall = 0.9;
  Probing probing = examine(probe.mesh, probe.loading, cancelled);
  UpperSearch search(probe.mesh, probe.loading);
  const Effort effort = {/*accuracy=*/1e-2, cancelled};
  double before = suspicious;
  for (unsigned int round = 0;
       round < most_rounds && probing.weak.empty() && probing.least_resistance < notable_fall * before && !cancelled();
       ++round)
  {
    if (round > 0 && !search.refine(search.dissipation(), probe.mesh.model().analysis.maximum_cells))
      break;
    search.improve(effort);
    before = std::max(probing.least_resistance, all_but_weak);
    probing = examine(search.mesh(), probe.loading, cancelled);
  }
  return probing.weak;
}
}

std::optional<UncarriedLoad> find_uncarried_load(const Mesh &mesh, const Loading &loading, const double load_factor,
                                                 const std::function<bool()> &cancelled)
{
  const Model &model = mesh.model();
  double flow = 0;
  for (const Zone &zone : model.zones)
    if (zone.membrane.lacks_tensile_strength())
      flow = std::max(flow, zone.thickness * zone.membrane.concrete->strength());
  const auto is_small = [&](const LoadCase &load_case, const double force, const double length)
  {
    const double growth = std::abs(loading.growing.factor_of(load_case)) * force;
    return growth > 0 && load_factor * growth < small_stress * flow * std::max(length, least_length * model.size());
  };

  std::vector<std::pair<LoadCase, std::optional<LoadIndex>>> small;
  for (LoadIndex l = 0; l < model.loads.size(); ++l)
    if (const Load &load = model.loads[l];
        !load.is_self_weight() && is_small(load.load_case, load.magnitude(model.size()), length_of(load.line)))
      small.emplace_back(load.load_case, l);
  for (const LoadCase &own_case : model.weight_cases())
    if (std::any_of(model.zones.begin(), model.zones.end(),
                    [&](const Zone &zone)
                    {
                      return model.weight_case_of(zone) == own_case &&
                             is_small(own_case, model.weight_of(zone).norm() * model.area(), model.size());
                    }))
      small.emplace_back(own_case, std::nullopt);

  for (const auto &[own_case, index] : small)
  {
    if (cancelled())
      break;
    const Probe probe = probe_of(mesh, loading, load_factor, own_case, index);
    UncarriedLoad uncarried{probe.description, weak_mechanisms(probe, cancelled)};
    for (Mechanism &mechanism : uncarried.mechanisms)
    {
      mechanism.mesh = mechanism.mesh.with_model(model);
      mechanism.loading = loading;
    }
    if (!uncarried.mechanisms.empty())
      return uncarried;
  }
  return std::nullopt;
}

std::string load_that_drives(const Mechanism &mechanism)
{
  constexpr double noise = 0.01;
  const std::vector<Load> &loads = mechanism.mesh.model().loads;
  const auto grows = [&](const Load &load) { return mechanism.loading.growing.factor_of(load.load_case) != 0; };
  if (std::count_if(loads.begin(), loads.end(), grows) < 2)
    return {};
  const double whole_work = certify(mechanism).growing_work;
  std::string found;
  Mechanism probed = mechanism;
  for (LoadIndex l = 0; l < loads.size(); ++l)
    if (grows(loads[l]))
    {
      const Probe probe = probe_of(mechanism.mesh, mechanism.loading, 0, loads[l].load_case,
                                   loads[l].is_self_weight() ? std::nullopt : std::optional(l));
      probed.mesh = probe.mesh;
      probed.loading = probe.loading;
      if (certify(probed).growing_work <= noise * whole_work)
        continue;
      if (!found.empty())
        return {};
      found = probe.description;
    }
  return found;
}
}
