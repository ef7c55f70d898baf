#include <traglast/model/rigid_lines.h>
#include <traglast/model/scaled_concrete.h>
#include <traglast/output/files.h>
#include <traglast/output/result_folder.h>
#include <traglast/syntax/json.h>

#include <set>

namespace Traglast
{
namespace
{
Json json_of_concrete(const ConcreteModel &concrete)
{
  Json json = {{"criterion", is_modified_coulomb(concrete) ? "modified Coulomb" : "plugin"},
               {"strength", concrete.strength()}};
  if (is_modified_coulomb(concrete))
  {
    json["compressive_strength"] = concrete.dissipation(-dyad(0));
    json["tensile_strength"] = concrete.dissipation(dyad(0));
    json["friction_factor"] = 1 / concrete.sliding_ratio().value_or(1);
    return json;
  }
  for (YieldCone cone : concrete.cones())
  {
    cone.components.insert(cone.components.begin(), cone.bound);
    Json &rows = json["cones"].emplace_back();
    for (const AffineForm &form : cone.components)
      rows.push_back({form.constant, form.gradient[0][0], form.gradient[1][1], 2 * form.gradient[0][1]});
  }
  return json;
}

class ModelWriter
{
public:
  explicit ModelWriter(const Mesh &mesh) : mesh(mesh), layout(mesh.layout()), model(layout.model) {}

  std::string write() const
  {
    const Json json = {{"format", 1},
                       {"program", signature + " " TRAGLAST_VERSION},
                       {"title", model.title},
                       {"in_space", model.in_space},
                       {"panels", list_of(model.panels)},
                       {"zones", list_of(model.zones)},
                       {"bars", list_of(model.bars)},
                       {"supports", list_of(model.supports)},
                       {"diaphragms", diaphragms()},
                       {"concrete_joints", list_of(model.concrete_joints)},
                       {"loads", list_of(model.loads)},
                       {"stages", list_of(model.stages)},
                       {"joints", list_of(layout.joints)},
                       {"laps", laps()},
                       {"strength_field", strength_field()}};
    // A line for each part keeps the file short and still fit to read.
    std::string text;
    for (const auto &[key, value] : json.items())
    {
      text += (text.empty() ? "{\n  \"" : ",\n  \"") + key + "\": ";
      for (std::size_t i = 0; value.is_array() && i < value.size(); ++i)
        text += (i == 0 ? "[\n    " : ",\n    ") + line_of(value[i]);
      text += value.is_array() && !value.empty() ? "\n  ]" : line_of(value);
    }
    return text + "\n}\n";
  }

private:
  static std::string line_of(const Json &json)
  {
    std::string text = text_of_json(json);
    text.pop_back();
    return text;
  }

  template <typename Part>
  Json list_of(const std::vector<Part> &parts) const
  {
    Json list = Json::array();
    for (const Part &part : parts)
      list.push_back(json_of(part));
    return list;
  }

  Json json_of(const SpaceVector &point) const { return json_of_vector(point + model.origin); }
  Json json_of(const Path &path) const { return list_of(path); }
  Json json_of(const Segment &segment) const { return Json::array({json_of(segment.start), json_of(segment.end)}); }
  Json json_of(const Opening &opening) const { return {{"name", opening.name}, {"outline", json_of(opening.outline)}}; }

  Json json_of(const Region &region) const
  {
    return {{"name", region.name},
            {"zone", region.zone},
            {"outline", json_of(region.outline)},
            {"holes", list_of(region.holes)}};
  }

  Json json_of(const Patch &patch) const { return {{"zones", patch.zones}, {"outline", json_of(patch.outline)}}; }

  Json json_of(const Panel &panel) const
  {
    return {{"name", panel.name},
            {"zone", panel.zone},
            {"outline", json_of(panel.outline)},
            {"x_axis", json_of_vector(panel.frame.x)},
            {"y_axis", json_of_vector(panel.frame.y)},
            {"openings", list_of(panel.openings)},
            {"regions", list_of(panel.regions)},
            {"patches", list_of(panel.patches)}};
  }

  Json json_of(const Zone &zone) const
  {
    const Material &material = model.materials[zone.material];
    Json layers = Json::array();
    for (std::size_t l = 0; l < zone.membrane.layers.size(); ++l)
    {
      const SteelLayer &layer = zone.membrane.layers[l];
      layers.push_back({{"name", material.reinforcement[l].name},
                        {"angle", layer.angle * 180 / dealii::numbers::PI},
                        {"ratio", layer.ratio},
                        {"yield_strength", layer.steel.yield_strength},
                        {"takes_compression", layer.steel.takes_compression}});
    }
    return {{"panel", zone.panel},
            {"material", material.name},
            {"thickness", zone.thickness},
            {"unit_weight", material.unit_weight},
            {"weight_case", material.weight_case.name()},
            {"concrete", json_of_concrete(*zone.membrane.concrete)},
            {"layers", layers}};
  }

  Json json_of(const Bar &bar) const
  {
    Json stretches = Json::array();
    for (const auto &[from, to, factor] : bar.bond_stretches)
      stretches.push_back({{"from", from}, {"to", to}, {"factor", factor}});
    return {{"name", bar.name},
            {"area", bar.area},
            {"yield_strength", bar.steel.yield_strength},
            {"takes_compression", bar.steel.takes_compression},
            {"bond", bar.bond_strength ? Json(bar.bond()) : Json()},
            {"bond_stretches", stretches},
            {"anchor_plates", {bar.ends[0].plate_width, bar.ends[1].plate_width}},
            {"hooks", {bar.ends[0].share, bar.ends[1].share}},
            {"coupled_to", bar.coupled_to},
            {"path", json_of(bar.path)}};
  }

  static Json json_of(const std::optional<LooseContact> &loose)
  {
    return loose ? Json{{"friction", loose->friction}, {"is_pad", loose->is_pad}} : Json();
  }

  Json spring_of(const Support &support) const
  {
    for (const Plate &plate : layout.plates)
      for (const SupportSpring &spring : plate.springs)
        if (&model.supports[spring.support] == &support)
          return {{"direction", json_of_vector(spring.direction)}, {"strength", spring.strength}};
    return {};
  }

  Json json_of(const Support &support) const
  {
    const std::array<const char *, 5> types = {"pin", "roller", "fixed", "symmetry", "shear"};
    return {{"name", support.name},
            {"type", types.at(static_cast<std::size_t>(support.type))},
            {"line", json_of(support.line)},
            {"loose", json_of(support.loose)},
            {"capacity", or_null(support.capacity)},
            {"spring", spring_of(support)}};
  }

  Json json_of(const ConcreteJoint &joint) const
  {
    const auto finite = [](const double value) { return std::isfinite(value) ? Json(value) : Json(); };
    const JointStrength &strength = joint.strength;
    Json json = {{"name", joint.name},
                 {"cohesion", strength.cohesion},
                 {"friction", strength.friction},
                 {"most_shear", finite(strength.most_shear)},
                 {"steel_factor", strength.steel_factor},
                 {"most_steel_stress", finite(strength.most_steel_stress)}};
    json["crossed_by"] = model.layers_through(joint);
    for (const auto &[line, has_cohesion, clamping] : joint.pieces)
      json["pieces"].push_back(
        {{"line", json_of(line)}, {"has_cohesion", has_cohesion}, {"clamping", or_null(clamping)}});
    return json;
  }

  Json json_of(const Load &load) const
  {
    Json json = {{"name", load.name}, {"case", load.load_case.name()}, {"line", json_of(load.line)}};
    if (load.is_traction())
      json.update({{"line_load", json_of_vector(load.is_even() ? load.tractions().front().at_start
                                                               : load.force() / length_of(load.line))},
                   {"is_self_weight", load.is_self_weight()}});
    else
      json.update({{"force", json_of_vector(load.force())},
                   {"moment", json_of_vector(load.moment())},
                   {"at", json_of(load.point_of_action())},
                   {"diaphragm", or_null(load.diaphragm())},
                   {"loose", json_of(load.loose())},
                   {"is_absent", layout.absent_loads.count(static_cast<LoadIndex>(&load - model.loads.data())) > 0}});
    for (const Traction &traction : load.is_even() ? std::vector<Traction>() : load.tractions())
      json["tractions"].push_back({json_of_vector(traction.at_start), json_of_vector(traction.at(traction.line.end))});
    return json;
  }

  static Json json_of(const LoadCombination &combination)
  {
    Json json = Json::object();
    for (const auto &[load_case, factor] : combination.factors)
      json[load_case.name()] = factor;
    return json;
  }

  static Json json_of(const Stage &stage)
  {
    return {{"name", stage.name}, {"held", json_of(stage.loading.held)}, {"growing", json_of(stage.loading.growing)}};
  }

  Json diaphragms() const
  {
    Json list = Json::array();
    for (const RigidLine &line : rigid_lines_of(model))
      if (line.role == RigidLine::Role::diaphragm)
        list.push_back({{"name", model.diaphragms[line.owner].name},
                        {"normal", json_of_vector(line.normal)},
                        {"line", json_of(model.diaphragms[line.owner].line)}});
    return list;
  }

  /// A piece of the line of a plate or a diaphragm that ends at a corner, by which a checker finds the body.
  Json line_of_body(const PlateIndex body, const SpaceVector &corner) const
  {
    for (const Curve &curve : layout.curves)
      if (body != no_index && (curve.fastening.plate == body || curve.fastening.diaphragm == body) &&
          (curve.segment.start == corner || curve.segment.end == corner))
        return json_of(curve.segment);
    return {};
  }

  Json json_of(const Joint &joint) const
  {
    Json json = {{"position", json_of(joint.position)}};
    for (const Leg &leg : joint.legs)
      json["legs"].push_back({{"bar", leg.bar}, {"piece", leg.piece}, {"is_start", leg.is_start}});
    std::set<SupportIndex> supports;
    for (const Hold<3> &hold : joint.fastening.holds)
      supports.insert(hold.support);
    supports.erase(no_index);
    json["supports"] = supports;
    const SpaceVector &corner = layout.corners[joint.corner].position;
    json["on_plate"] = line_of_body(joint.fastening.plate, corner);
    json["on_diaphragm"] = line_of_body(joint.fastening.diaphragm, corner);
    if (joint.bend)
    {
      Json &bend = json["bend"] = {{"direction", json_of_vector(joint.bend->direction)}};
      for (const auto &[segment, density] : joint.bend->spreads)
        bend["spreads"].push_back({{"line", json_of(segment)}, {"density", json_of_vector(density)}});
    }
    if (joint.anchor_plate)
    {
      Json &plate = json["anchor_plate"] = {{"bar", joint.anchor_plate->bar},
                                            {"width", joint.anchor_plate->width},
                                            {"pressure_ratio", AnchorPlate::pressure_ratio},
                                            {"hook_share", joint.anchor_plate->hook_share}};
      for (const auto &[segment, normal] : joint.anchor_plate->faces)
        plate["faces"].push_back({{"line", json_of(segment)}, {"normal", json_of_vector(normal)}});
    }
    return json;
  }

  Json laps() const
  {
    Json list = Json::array();
    for (const Curve &curve : layout.curves)
      if (!curve.strips.empty())
      {
        Json &lap = list.emplace_back(Json{{"line", json_of(curve.segment)}});
        for (const Strip &strip : curve.strips)
        {
          Json &bars = lap["strips"].emplace_back();
          for (const Index slot : strip.slots)
            bars.push_back({curve.bars[slot].bar, curve.bars[slot].piece});
        }
      }
    return list;
  }

  Json strength_field() const
  {
    Json list = Json::array();
    for (CellIndex c = 0; c < mesh.n_cells(); ++c)
      if (model.panels[mesh.zone_of(c).panel].zone_at(mesh.centre_of(c)) != mesh.cells()[c].zone)
        list.push_back({{"zone", mesh.cells()[c].zone},
                        {"outline", json_of(Path{mesh.position(c, 0), mesh.position(c, 1), mesh.position(c, 2)})}});
    return list;
  }

  const Mesh &mesh;
  const Layout &layout;
  const Model &model;
};
}

std::string model_json(const Mesh &first_mesh) { return ModelWriter(first_mesh).write(); }
}
