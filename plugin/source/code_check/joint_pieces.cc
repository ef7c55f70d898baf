#include <traglast/code_check/elastic_cases.h>
#include <traglast/code_check/joint_pieces.h>
#include <traglast/codes/checking_code.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/model/bar_limits.h>
#include <traglast/model/edges.h>
#include <traglast/model/rigid_lines.h>

namespace Traglast
{
namespace
{
/// A straight part of a joint loses its cohesion by such shares of its length.
constexpr unsigned int n_joint_parts = 10;
/// Of the largest traction on the joint. A tension below it is the noise of the elastic stresses.
constexpr double notable_pull = 0.02;

/// The end of each stage; and what grows beyond the last, since the collapse load may be any multiple.
std::vector<LoadCombination> loadings_of_joints(const Model &model)
{
  std::vector<LoadCombination> all;
  const auto add = [&all](const std::vector<Stage> &stages)
  {
    for (const Stage &stage : stages)
      all.push_back(stage.loading.at(1));
    all.push_back(stages.back().loading.growing);
  };
  add(model.stages);
  for (const Combination &combination : model.combinations)
    add(combination.stages);
  return all;
}

/// The elastic force per length across a line and along it, for each case.
using JointTractions = std::vector<PlaneVector>;

/// On a face at a point of its line. Empty off the concrete.
JointTractions tractions_at(const Model &model, const ElasticCases &elastic, const SpaceVector &point,
                            const JointFace &face)
{
  const PanelIndex p = model.zones[face.zone].panel;
  const Panel &panel = model.panels[p];
  const SpaceVector inside = point - model.snapping_reach() * face.outwards;
  const PlaneVector normal = panel.frame.in_plane(face.outwards);
  JointTractions tractions;
  for (const Stress &stress : elastic.at(p, inside).value_or(ElasticCases::Stresses()))
    tractions.push_back(
      model.zones[panel.zone_at(inside)].thickness *
      plane_vector(normal * stress * normal, panel.frame.to_the_right_of(face.outwards) * stress * normal));
  return tractions;
}

struct JointPull
{
  /// For each part.
  std::vector<bool> is_pulled;
  /// The largest resultant across the whole line, if that is a tension.
  double tension = 0;
};

JointPull pull_on(const Segment &line, const std::vector<JointFace> &faces, const Model &model,
                  const ElasticCases *elastic)
{
  JointPull pull = {std::vector<bool>(n_joint_parts, elastic == nullptr && !faces.empty())};
  if (elastic == nullptr)
    return pull;
  std::vector<JointTractions> parts(n_joint_parts);
  for (unsigned int k = 0; k < n_joint_parts; ++k)
    for (std::size_t f = 0; f < faces.size() && parts[k].empty(); ++f)
      parts[k] =
        tractions_at(model, *elastic, line.start + (k + 0.5) / n_joint_parts * (line.end - line.start), faces[f]);
  for (const LoadCombination &loads : loadings_of_joints(model))
  {
    const ElasticCases::Factors factors = elastic->factors_of(loads);
    std::vector<PlaneVector> sums(n_joint_parts);
    double largest = 0;
    double resultant = 0;
    for (unsigned int k = 0; k < n_joint_parts; ++k)
    {
      for (std::size_t c = 0; c < parts[k].size(); ++c)
        sums[k] += factors[c] * parts[k][c];
      largest = std::max(largest, sums[k].norm());
      resultant += sums[k][0] * line.length() / n_joint_parts;
    }
    for (unsigned int k = 0; k < n_joint_parts; ++k)
      pull.is_pulled[k] = pull.is_pulled[k] || sums[k][0] > notable_pull * largest;
    pull.tension = std::max(pull.tension, resultant);
  }
  return pull;
}

/// Whether a support keeps the concrete on it from moving one way.
bool holds_against(const Model &model, const Support &support, const Segment &line, const SpaceVector &direction)
{
  constexpr double parallel = 1 - 1e-6;
  if (support.loose && normal_of_edge(model, support.line).value_or(SpaceVector()) * direction > parallel)
    return false;
  const double along = std::abs(line.tangent() * direction);
  return support.type == SupportType::shear
           ? along > 1 - parallel
           : support.type == SupportType::fixed || support.type == SupportType::pin || along < parallel;
}

/// Whether the concrete of a face can move straight away from it, once all joints in its plane are cut.
bool can_leave(const Mesh &mesh, const Side &side, const JointFace &face)
{
  const Model &model = mesh.model();
  const std::vector<RigidLine> rigid_lines = rigid_lines_of(model);
  const EdgeIndex own = mesh.edge_of(side.cell, side.number);
  const double level = mesh.segment_of(own).start * face.outwards;
  const auto beyond = [&](const Segment &line)
  { return std::max(line.start * face.outwards, line.end * face.outwards) - level > model.snapping_reach(); };
  const auto is_cut = [&](const EdgeIndex e)
  {
    const Segment line = mesh.segment_of(e);
    return !mesh.curve_of(e).faces.empty() &&
           std::abs(line.start * face.outwards - level) + std::abs(line.end * face.outwards - level) <=
             model.snapping_reach();
  };
  const auto is_held = [&](const CurveIndex c)
  {
    const CurveContacts &contacts = mesh.layout().on_curves[c];
    const auto crosses = [&](const Index line)
    { return std::any_of(rigid_lines[line].segments.begin(), rigid_lines[line].segments.end(), beyond); };
    return std::any_of(
             contacts.supports.begin(), contacts.supports.end(),
             [&](const SupportIndex s)
             { return holds_against(model, model.supports[s], mesh.layout().curves[c].segment, -face.outwards); }) ||
           (!beyond(mesh.layout().curves[c].segment) &&
            (std::any_of(contacts.rigid_lines.begin(), contacts.rigid_lines.end(), crosses) ||
             std::any_of(contacts.diaphragms.begin(), contacts.diaphragms.end(), crosses)));
  };

  std::set<CellIndex> reached = {side.cell};
  for (std::vector<CellIndex> waiting = {side.cell}; !waiting.empty();)
  {
    const CellIndex cell = waiting.back();
    waiting.pop_back();
    for (unsigned int i = 0; i < 3; ++i)
    {
      const EdgeIndex e = mesh.edge_of(cell, i);
      if (is_cut(e) && mesh.face_of({cell, i}))
        continue;
      if (e == own || (mesh.edges()[e].curve != no_index && is_held(mesh.edges()[e].curve)))
        return false;
      for (const Side &next : mesh.edges()[e].sides)
        if (!(is_cut(e) && mesh.face_of(next)) && reached.insert(next.cell).second)
          waiting.push_back(next.cell);
    }
  }
  return std::none_of(mesh.edges()[own].sides.begin(), mesh.edges()[own].sides.end(),
                      [&](const Side &other) { return other.cell != side.cell && reached.count(other.cell) > 0; });
}

/// The force with which the bars that cross a line can press it.
double clamping_of_bars(const Model &model, const Segment &line)
{
  const BarLimits limits(model);
  double force = 0;
  for (BarIndex b = 0; b < model.bars.size(); ++b)
  {
    double before = 0;
    for (const Segment &piece : segments_of(model.bars[b].path))
    {
      const SpaceVector normal = cross(piece.tangent(), line.tangent());
      const double way =
        normal.norm() > 1e-6 ? cross(line.start - piece.start, line.tangent()) * normal / normal.norm_square() : -1;
      // A bar that bends on the line crosses it once.
      if (way > (before > 0 ? 1 : -1) * model.tolerance() && way <= piece.length() + model.tolerance() &&
          line.distance_to(piece.start + way * piece.tangent()) <= model.snapping_reach())
        force += normal.norm() * limits.largest_force(b, before + way, before + way, BarSense::tension);
      before += piece.length();
    }
  }
  return force;
}

struct JointGrip
{
  /// Of a piece's concrete.
  double length = 0;
  bool is_kept_shut = false;
  /// One for each curve on which anything can press or pull. At a fold nothing can.
  std::vector<JointFace> pressed_faces;
};

/// For a joint and one of its pieces.
std::map<std::pair<Index, Index>, JointGrip> grips_of(Model model)
{
  model.bars.clear();
  model.analysis.mesh_size.reset();
  const Mesh mesh = first_mesh(model);
  std::map<std::pair<Index, Index>, JointGrip> grips;
  std::set<CurveIndex> seen;
  for (const Edge &edge : mesh.edges())
    if (edge.curve != no_index && !mesh.layout().curves[edge.curve].faces.empty() && seen.insert(edge.curve).second)
    {
      const Curve &curve = mesh.layout().curves[edge.curve];
      JointGrip &grip = grips[{curve.faces.front().joint, curve.faces.front().piece}];
      grip.length += curve.segment.length();
      const auto is_pressed = [&](const JointFace &face)
      {
        return curve.zones.size() == 1 || !mesh.layout().on_curves[edge.curve].supports.empty() ||
               std::any_of(curve.faces.begin(), curve.faces.end(),
                           [&face](const JointFace &other) { return (face.outwards + other.outwards).norm() < 1e-6; });
      };
      const auto is_free = [&](const Side &side)
      {
        const std::optional<Index> face = mesh.face_of(side);
        return face && is_pressed(curve.faces[*face]) && can_leave(mesh, side, curve.faces[*face]);
      };
      if (const std::vector<JointFace>::const_iterator face =
            std::find_if(curve.faces.begin(), curve.faces.end(), is_pressed);
          face != curve.faces.end())
      {
        grip.pressed_faces.push_back(*face);
        grip.is_kept_shut = grip.is_kept_shut || std::none_of(edge.sides.begin(), edge.sides.end(), is_free);
      }
    }
  return grips;
}
}

void settle_joint_strengths(Model &model, Faults &faults)
{
  for (ConcreteJoint &joint : model.concrete_joints)
  {
    if (!joint.surface && !model.code)
      continue;
    const std::optional<double> concrete = model.cylinder_strength_along(joint.line);
    if (!concrete)
    {
      faults.add(joint.location,
                 "'Joint " + joint.name +
                   "' lies on no concrete with a cylinder strength; move it, or give it a 'Cohesion' and a 'Friction'");
      continue;
    }
    const JointStrength given = std::exchange(
      joint.strength,
      code_or_usual(model).rules->joint_strength(joint.surface.value_or(JointSurface::indented), *concrete));
    if (!joint.surface)
      std::tie(joint.strength.cohesion, joint.strength.friction) = std::tie(given.cohesion, given.friction);
  }
}

void settle_joint_pieces(Model &model)
{
  if (model.concrete_joints.empty())
    return;
  const std::map<std::pair<Index, Index>, JointGrip> grips = grips_of(model);
  const std::unique_ptr<const ElasticCases> elastic = ElasticCases::of(model);
  for (Index j = 0; j < model.concrete_joints.size(); ++j)
  {
    ConcreteJoint &joint = model.concrete_joints[j];
    const std::vector<ConcreteJoint::Piece> straight = std::exchange(joint.pieces, {});
    for (Index p = 0; p < straight.size(); ++p)
    {
      ConcreteJoint::Piece piece = straight[p];
      const Segment line = piece.line;
      const JointGrip grip = grips.count({j, p}) > 0 ? grips.at({j, p}) : JointGrip();
      const JointPull pull = pull_on(line, grip.pressed_faces, model, elastic.get());
      if (grip.is_kept_shut)
        piece.clamping = (clamping_of_bars(model, line) - pull.tension) / grip.length;
      const auto has_cohesion = [&](const unsigned int k)
      { return straight[p].has_cohesion && !(joint.surface && joint.strength.cohesion > 0 && pull.is_pulled[k]); };
      for (unsigned int k = 1; k <= n_joint_parts; ++k)
        if (k == n_joint_parts || has_cohesion(k) != has_cohesion(k - 1))
        {
          piece.line.end =
            k == n_joint_parts ? line.end : line.start + 1.0 * k / n_joint_parts * (line.end - line.start);
          piece.has_cohesion = has_cohesion(k - 1);
          joint.pieces.push_back(piece);
          piece.line.start = piece.line.end;
        }
    }
    if (std::any_of(joint.pieces.begin(), joint.pieces.end(),
                    [](const ConcreteJoint::Piece &own) { return own.clamping.has_value(); }))
      model.notes.push_back("'Joint " + joint.name +
                            "' cannot open freely, so only the steel that crosses it gives it friction");
  }
}
}
