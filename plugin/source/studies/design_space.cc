#include <traglast/bounds/timely_mesh.h>
#include <traglast/input/read_model.h>
#include <traglast/model/bar_joints.h>
#include <traglast/studies/design_space.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <numeric>

namespace Traglast
{
namespace
{
std::string notation_of(const SteelItem &item, const double amount)
{
  return item.material ? fmt::format("{:.10g} %", 100 * amount) : fmt::format("{:.10g} mm2", amount);
}

/// An amount replaces the notation that told of it.
void keep_surface(Section &steel, const BarSurface surface)
{
  if (surface != BarSurface::ribbed)
    steel.set("Surface", name_of(surface));
}

/// Where zones share a material, each gets a copy with the zone's name.
Section with_own_materials(const Job &job)
{
  Section input = job.expanded;
  input.remove_children("Design");
  if (!job.design.value().separates_zones)
    return input;
  const Model &model = job.model;
  const std::vector<Section *> originals = input.children_of("Material");
  std::vector<Section> materials;
  const auto separate = [&](Section &section, const ZoneIndex zone, const std::string &place)
  {
    const MaterialIndex material = model.zones[zone].material;
    materials.push_back(*originals[material]);
    if (std::count_if(model.zones.begin(), model.zones.end(),
                      [material](const Zone &other) { return other.material == material; }) > 1)
      materials.back().heading += " in " + place;
    section.set("Material", materials.back().name());
  };
  for (PanelIndex p = 0; p < model.panels.size(); ++p)
  {
    const Panel &panel = model.panels[p];
    Section &section = *input.children_of("Panel")[p];
    separate(section, panel.zone, panel.name);
    for (std::size_t r = 0; r < panel.regions.size(); ++r)
      separate(*section.children_of("Region")[r], panel.regions[r].zone, panel.name + ", " + panel.regions[r].name);
  }
  input.remove_children("Material");
  input.children.insert(input.children.begin(), materials.begin(), materials.end());
  return input;
}
}

DesignSpace::DesignSpace(const Job &job, const Team &team)
  : input(with_own_materials(job)),
    draft(read_draft(input)),
    coarse_mesh(first_mesh_in_time(settled(draft), Budget(), team))
{
  // Its dissipation tells what more of a layer would do, so none is ever quite missing.
  constexpr double trace_of_steel = 1e-8;
  draft.model.given_cells = job.model.given_cells;
  const DesignPlan &plan = job.design.value();
  const Model &model = coarse_mesh.model();
  std::vector<double> volumes(model.materials.size(), 0);
  for (CellIndex c = 0; c < coarse_mesh.n_cells(); ++c)
    volumes[coarse_mesh.zone_of(c).material] += coarse_mesh.area_of(c) * coarse_mesh.zone_of(c).thickness;
  for (MaterialIndex m = 0; m < model.materials.size(); ++m)
    for (Index l = 0; l < model.materials[m].reinforcement.size(); ++l)
      if (const std::string &name = model.materials[m].reinforcement[l].name;
          volumes[m] > 0 && plan.layers.count(boost::to_lower_copy(name)) > 0)
        sized.push_back({m, l, fmt::format("'{}' of '{}'", name, model.materials[m].name), volumes[m],
                         std::max(plan.least_ratio, trace_of_steel), plan.largest_ratio});
  const std::vector<Section *> bars = input.children_of("Bar");
  std::vector<double> lengths(bars.size(), 0);
  for (const Bar &bar : model.bars)
    lengths[bar.source] += length_of(bar.path);
  for (Index b = 0; b < bars.size(); ++b)
    if (plan.bars.count(boost::to_lower_copy(bars[b]->name())) > 0)
      sized.push_back(
        {{}, b, fmt::format("bar '{}'", bars[b]->name()), lengths[b], plan.least_area, plan.largest_area});
}

double DesignSpace::volume_of(const Amounts &amounts) const
{
  return std::inner_product(sized.begin(), sized.end(), amounts.begin(), 0.0, std::plus<>(),
                            [](const SteelItem &item, const double amount) { return item.volume * amount; });
}

bool DesignSpace::changes_shape() const
{
  const Model &model = coarse_mesh.model();
  const std::vector<BarJoint> joints = joints_of(model);
  return std::any_of(joints.begin(), joints.end(),
                     [&model](const BarJoint &joint)
                     {
                       // The side cover of a hook depends on the number of bars.
                       const std::array<BarEnd, 2> &ends = model.bars[joint.legs.front().bar].ends;
                       return ends[0].kind->is_standard_hook || ends[1].kind->is_standard_hook ||
                              (joint.bend && !model.bars[joint.legs.front().bar].bend_radius) ||
                              (joint.anchor_plate && joint.anchor_plate->hook_share > 0);
                     });
}

Amounts DesignSpace::rounded(const Amounts &amounts) const
{
  Amounts result;
  for (std::size_t i = 0; i < sized.size(); ++i)
  {
    const double step = std::pow(10.0, std::floor(std::log10(amounts[i])) - 3);
    const double amount = std::clamp(step * std::ceil(amounts[i] / step - 1e-6), sized[i].least, sized[i].largest);
    // The bounds depend on the last bit, so it must be the one that the written design gives.
    result.push_back(
      parse_quantity(notation_of(sized[i], amount), sized[i].material ? Dimension::number : Dimension::area));
  }
  return result;
}

Section DesignSpace::input_with(const Amounts &amounts) const
{
  Section result = input;
  for (std::size_t i = 0; i < sized.size(); ++i)
    if (const SteelItem &item = sized[i]; item.material)
    {
      Section &layer = *result.children_of("Material")[*item.material]->children_of("Reinforcement")[item.index];
      layer.set("Ratio", notation_of(item, amounts[i]));
      const double diameter = coarse_mesh.model().materials[*item.material].reinforcement[item.index].diameter;
      layer.set("Diameter", diameter > 0 ? fmt::format("{} mm", diameter) : "");
      layer.set("Bars", "");
      keep_surface(layer, coarse_mesh.model().materials[*item.material].reinforcement[item.index].surface);
    }
    else
    {
      Section &bar = *result.children_of("Bar")[item.index];
      const std::vector<Bar> &bars = coarse_mesh.model().bars;
      const Bar &given =
        *std::find_if(bars.begin(), bars.end(), [&item](const Bar &own) { return own.source == item.index; });
      const double diameter = given.diameter;
      keep_surface(bar, given.surface);
      bar.set("Area", notation_of(item, amounts[i]));
      bar.set("Diameter", diameter > 0 ? fmt::format("{} mm", diameter) : "");
      bar.set("Bars", "");
    }
  return result;
}

Model DesignSpace::with_amounts(Model model, const Amounts &amounts) const
{
  for (std::size_t i = 0; i < sized.size(); ++i)
    if (const SteelItem &item = sized[i]; item.material)
    {
      Reinforcement &reinforcement = model.materials[*item.material].reinforcement[item.index];
      reinforcement.layer.ratio = amounts[i];
      reinforcement.area_per_length.reset();
      reinforcement.n_nets = 0;
    }
    else
      for (Bar &bar : model.bars)
        bar.area = bar.source == item.index ? amounts[i] : bar.area;
  model.renew_membranes();
  return model;
}

Model DesignSpace::model_with(const Amounts &amounts) const
{
  return settled({with_amounts(draft.model, amounts), draft.bond});
}

Mesh DesignSpace::with_steel(const Mesh &mesh, const Amounts &amounts) const
{
  return mesh.with_model(with_amounts(mesh.model(), amounts));
}

std::vector<double> DesignSpace::dissipations(const UpperCertificate &certificate) const
{
  std::vector<double> parts;
  parts.reserve(sized.size());
  for (const SteelItem &item : sized)
  {
    double &part = parts.emplace_back(item.material ? certificate.by_layer[*item.material][item.index].total : 0);
    for (BarIndex b = 0; b < certificate.by_bar.size() && !item.material; ++b)
      if (coarse_mesh.model().bars[b].source == item.index)
        part += certificate.by_bar[b].total + certificate.by_bond[b].total + certificate.by_anchor[b].total;
  }
  return parts;
}
}
