#pragma once

#include <traglast/strut_and_tie/framework.h>

#include <functional>

namespace Traglast::Truss
{
/// As many as an engineer would still check by hand.
constexpr std::size_t members_of_a_span = 60;

/// Over the load: a member with less is idle.
constexpr double idle_force = 1e-6;

/// What a truss is sought for.
struct Brief
{
  const Site &site;
  Loading loading;
  std::size_t most_members;
  /// A load factor beyond which nothing is gained.
  double enough;
  /// True ends the search.
  std::function<bool()> cancelled;

  /// The share of the load that a member must add to a truss with this load factor.
  double price_of_member(double load_factor) const;
  void stop_if_cancelled() const
  {
    if (cancelled())
      throw TrussFault("the run was stopped before it was found");
  }
};

constexpr const char *no_layout = "no struts and ties between its nodes carry the loads";

/// The magnitudes of a member's force in its band and in its bars, in N.
struct LinkForces
{
  double band = 0;
  double bars = 0;

  double sum() const { return band + bars; }
};

/// A strut leans on bars, and a tie on smeared steel, only if it must.
inline LinkForces costs_of_parts(const Link &link, const double cost)
{
  constexpr double second_choice = 1.05;
  return link.is_strut ? LinkForces{cost, second_choice * cost} : LinkForces{second_choice * cost, cost};
}

/// A truss in the making, with forces that about balance its loads.
struct TrussSketch
{
  Framework framework;
  /// For each link.
  std::vector<LinkForces> forces;
  /// The summed growing load, in N.
  double load = 0;

  /// A twin of a link that it has adds to that.
  void add(const Link &link, const LinkForces &own);
  double median_force() const;
};

/// Links in a straight row that have one force, and could be one member.
struct Chain
{
  std::array<NodeNumber, 2> ends;
  std::vector<LinkNumber> links;
};

std::vector<Chain> chains_of(const Site &site, const TrussSketch &sketch);

/// The pairs of struts that cross without a node, and where.
std::vector<std::pair<std::array<LinkNumber, 2>, SpaceVector>> crossings_of(const Framework &framework, double reach);

enum class Merging
{
  none,
  near_nodes
};

/// Without idle members and unused nodes, with one member for each chain, and with a node where struts meet.
TrussSketch tidied(const Site &site, const TrussSketch &sketch, Merging merging);
}
