#include <traglast/output/files.h>
#include <traglast/output/result_folder.h>
#include <traglast/syntax/json.h>

namespace Traglast
{
namespace
{
/// An edge, by its two ends. All along it is given from the first to the second.
Json entry_for(const Mesh &mesh, const EdgeIndex edge)
{
  const Segment segment = mesh.segment_of(edge);
  const SpaceVector &origin = mesh.model().origin;
  return {{"line", Json::array({json_of_vector(segment.start + origin), json_of_vector(segment.end + origin)})}};
}

Json lines_of_field(const StressField &field)
{
  const Mesh &mesh = field.mesh;
  std::map<EdgeIndex, Json> edges;
  const auto entry = [&](const EdgeIndex e) -> Json & { return edges.emplace(e, entry_for(mesh, e)).first->second; };
  for (const StripStress &strip : field.strip_stresses)
  {
    Json &ends = entry(strip.edge)["strips"].emplace_back();
    for (const auto &[concrete, steel] : strip.stresses)
      ends.push_back({{"concrete", {concrete[0][0], concrete[1][1], concrete[0][1]}}, {"steel", steel}});
  }
  for (const ContactTraction &traction : field.contact_tractions)
  {
    const ContactOnCurve &touch = mesh.curve_of(traction.edge).touches[traction.number];
    const Json flow = json_of_vector(traction.shear * touch.tangent + traction.pressure * touch.normal);
    if (const JointIndex joint = mesh.layout().contacts[touch.contact].joint; joint != no_index)
      entry(traction.edge)["anchors"].push_back({{"joint", joint}, {"traction", flow}});
    else
      entry(traction.edge)["bearing"] = flow;
  }
  Json list = Json::array();
  for (const auto &[e, own] : edges)
    list.push_back(own);
  return {{"edges", list}};
}

SpaceVector spin_of(const Mechanism &mechanism, const Fastening &fastening)
{
  SpaceVector spin;
  for (const PlateIndex p : {fastening.plate, fastening.diaphragm})
    if (p != no_index)
      spin += mechanism.mesh.layout().plates[p].spin_of(mechanism.plate_motions[p]);
  return spin;
}

Json motion_of_edge(const Mechanism &mechanism, const EdgeIndex e)
{
  const Mesh &mesh = mechanism.mesh;
  const Curve &curve = mesh.curve_of(e);
  Json entry = entry_for(mesh, e);
  for (const SpaceVector &velocity : mechanism.edge_velocities[e])
    entry["velocities"].push_back(json_of_vector(velocity));
  if (curve.fastening.plate != no_index || curve.fastening.diaphragm != no_index)
    entry["spin"] = json_of_vector(spin_of(mechanism, curve.fastening));
  for (Index slot = 0; slot < curve.bars.size(); ++slot)
    if (mechanism.bar_slips.count({e, slot}) > 0)
      entry["slips"].push_back({{"bar", curve.bars[slot].bar},
                                {"piece", curve.bars[slot].piece},
                                {"slips", mechanism.bar_slips.at({e, slot})}});
  for (const ContactOnCurve &touch : curve.touches)
    if (const Contact &contact = mesh.layout().contacts[touch.contact]; contact.joint == no_index)
    {
      const Plate &plate = mesh.layout().plates[contact.plate];
      const Screw &motion = mechanism.plate_motions[contact.plate];
      entry["bearing"] = {{"point", json_of_vector(plate.centre + mesh.model().origin)},
                          {"velocity", json_of_vector(plate.velocity_at(motion, plate.centre))},
                          {"spin", json_of_vector(plate.spin_of(motion))}};
    }
  for (Index s = 0; s < curve.strips.size(); ++s)
  {
    Json &jumps = entry["strips"].emplace_back();
    for (const PlaneVector &jump : mechanism.strip_jumps.at({e, s}))
      jumps.push_back(json_of_vector(mesh.frame_of(mesh.side_of_strips(e).cell).in_space(jump)));
  }
  for (Index f = 0; f < curve.faces.size(); ++f)
  {
    Json &face = entry["faces"].emplace_back(Json{{"outwards", json_of_vector(curve.faces[f].outwards)}});
    for (const SpaceVector &jump : mechanism.face_jumps.at({e, f}))
      face["jumps"].push_back(json_of_vector(jump));
  }
  return entry;
}

Json lines_of_mechanism(const Mechanism &mechanism)
{
  const Mesh &mesh = mechanism.mesh;
  Json json = {{"edges", Json::array()}, {"joints", Json::array()}};
  for (EdgeIndex e = 0; e < mesh.n_edges(); ++e)
    if (mesh.edges()[e].curve != no_index && !mesh.curve_of(e).is_free_boundary())
      json["edges"].push_back(motion_of_edge(mechanism, e));
  for (JointIndex j = 0; j < mechanism.joint_velocities.size(); ++j)
    json["joints"].push_back({{"velocity", json_of_vector(mechanism.joint_velocities[j])},
                              {"spin", json_of_vector(spin_of(mechanism, mesh.layout().joints[j].fastening))}});
  return json;
}
}

std::string proof_json(const Bracket &bracket, const StressField *at_given_load)
{
  return text_of_json({{"format", 1},
                       {"program", signature + " " TRAGLAST_VERSION},
                       {"lower", bracket.lower ? lines_of_field(bracket.lower->field) : Json()},
                       {"given", at_given_load != nullptr ? lines_of_field(*at_given_load) : Json()},
                       {"upper", bracket.upper ? lines_of_mechanism(bracket.upper->mechanism) : Json()}});
}
}
