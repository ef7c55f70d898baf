#pragma once

#include <traglast/strut_and_tie/truss_programme.h>
#include <traglast/truss_finder/ground_structure.h>
#include <traglast/truss_finder/truss_sketch.h>

namespace Traglast::Truss
{
/// The linear programme of a ground structure. It takes struts and limits in only as its solves ask for them.
/// Its limits are rougher than those of the check. The brief and the ground structure must outlive it.
class MemberPool
{
public:
  /// Of a unit of force in a member that has none, in units of the load.
  using CostOfNew = std::function<double(const Link &)>;

  /// Self-weight is left out, unless it is a large part of the growing load.
  MemberPool(const Brief &brief, const GroundStructure &ground, CostOfNew cost_of_new);

  /// Throws TrussFault.
  void solve(unsigned int most_solves);
  /// The members with a force at the last solve.
  TrussSketch sketch() const;
  /// For the links of that sketch. All other members count as new, and cost at least `entry`.
  void set_costs(const std::vector<double> &costs, double entry);
  void put_weight_on(const std::vector<NodeNumber> &carriers);

  const TrussStatics statics;

private:
  struct Member
  {
    Link link;
    /// In its band and in its bars.
    std::array<std::optional<Programme::Variable>, 2> variables;
    double flow;
    LinkForces forces;
    LinkForces capacity;
    bool is_awake = true;
  };

  /// The struts on one side of a node press on a length.
  struct Cut
  {
    SpaceVector normal;
    double length;
    std::optional<Programme::Row> row = {};
  };

  Forces growing_load() const;
  bool has_force(const Member &member) const;
  void set_cost(const Member &member, double cost);
  /// A member that sleeps can have no force, and costs a solve no time.
  void wake(Member &member, bool is_awake);
  void add_member(const Link &link, const ConcreteBody::Band &band, double bar_force);
  void add_cuts(NodeNumber node);
  /// The length of a cut, over the depth, that a unit of a strut's force takes up.
  double width_on(const Cut &cut, NodeNumber node, const Link &strut, double flow) const;
  void add_strut(const Link &link);
  void add_nearest_struts();
  /// Those that would gain most, by the prices of the last solve (Gilbert and Tyas 2003). False if none would.
  bool add_worthy_struts();
  /// False if the last solve broke no limit of a node or between bands.
  bool add_broken_limits();

  const Brief &brief;
  const Site &site;
  const GroundStructure &ground;
  const CostOfNew cost_of_new;
  const double unit_force;
  Programme programme;
  /// The ties of the ground structure come first.
  std::vector<Member> members;
  /// The struts that have not been tried.
  std::vector<Link> candidates;
  std::vector<std::vector<Cut>> cuts;
  /// The struts with a band at each node.
  std::vector<std::vector<std::size_t>> members_at;
  std::vector<std::optional<Programme::Row>> rival_rows;
  double cost_of_entry = 0;

public:
  Equilibrium equilibrium;
};

/// Over the depth, with a length for its joints (Parkes 1975).
double length_with_joints(const Site &site, const Link &link, const Path &nodes);
}
