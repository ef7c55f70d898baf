#pragma once

#include <traglast/model/model.h>
#include <traglast/truss/strength.h>

namespace Traglast::Truss
{
struct Site;

struct MemberForce
{
  TrussMember member;
  /// Tension is positive.
  double force = 0;
  double capacity = 0;
  /// Of the band of concrete or smeared steel that the force needs.
  double width = 0;
  /// The largest share of a limit that it meets, by itself or beside another member.
  double utilisation = 0;
  /// The magnitude that each bar takes.
  std::map<BarIndex, double> in_bars = {};
};

struct NodeCheck
{
  SpaceVector place;
  /// `CCC`, `CCT` or `CTT`, for ties in no, one or more directions.
  std::string kind;
  bool is_on_bearing = false;
  double utilisation = 0;
  /// The effectiveness factor of its check, and that of its code if it has one.
  double effectiveness = 0;
  std::optional<double> code_effectiveness = {};
};

/// A strength whose remark is not yet in any units.
struct Rating
{
  std::optional<double> value;
  Kind kind = Kind::lower;
  Sentence remark;
};

struct DrawnStrength
{
  Rating strength;
  /// At its load factor.
  std::vector<MemberForce> forces = {};
  std::vector<NodeCheck> nodes = {};
  /// The first earlier stage under which it is a mechanism. The factor holds only if something else carries that.
  std::optional<std::string> stage_of_other_shape = {};
};

/// The largest load factor of the last stage that the truss carries within the checks of its struts, ties and nodes.
DrawnStrength check_truss(const Site &site, const DrawnTruss &truss, const std::vector<Stage> &stages);

/// What a model has that no truss is checked for.
std::optional<std::string> obstacle_to_trusses(const Model &model);
}
