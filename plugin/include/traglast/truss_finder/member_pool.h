#pragma once

#include <traglast/strut_and_tie/truss_programme.h>
#include <traglast/truss_finder/ground_structure.h>
#include <traglast/truss_finder/truss_sketch.h>

namespace Traglast::Truss
{
/// The linear programme of a ground structure. It takes struts in only as its solves ask for them.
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

private:
  struct Member
  {
    Link link;
    /// In its band and in its bars.
    std::array<std::optional<Programme::Variable>, 2> variables;
    double flow;
    LinkForces forces;
    LinkForces capacity;
  };

  /// The part of a bearing that a node on it has to itself.
  struct Seat
  {
    SpaceVector normal;
    double length;
  };

  Forces growing_load() const;
  bool has_force(const Member &member) const;
  void set_cost(const Member &member, double cost);
  void add_member(const Link &link, const ConcreteBody::Band &band, double bar_force);
  std::optional<Seat> seat_of(NodeNumber node) const;
  void add_strut(const Link &link);
  void add_nearest_struts();
  /// Those that would gain most, by the prices of the last solve (Gilbert and Tyas 2003). False if none would.
  bool add_worthy_struts();

  const TrussStatics statics;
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
  std::vector<std::optional<Seat>> seats;
  double cost_of_entry = 0;

public:
  Equilibrium equilibrium;
};

/// Over the depth, with a length for its joints (Parkes 1975).
double length_with_joints(const Site &site, const Link &link, const Path &nodes);
}
