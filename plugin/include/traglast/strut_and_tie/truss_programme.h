#pragma once

#include <traglast/conic/linear_programme.h>
#include <traglast/strut_and_tie/truss_limits.h>
#include <traglast/strut_and_tie/truss_statics.h>

namespace Traglast::Truss
{
using Programme = Conic::LinearProgramme;

/// Adds the equations of equilibrium under `held + load factor * growing`, with the reactions, to a programme.
/// Forces may stay out of balance at a price, since a truss that is a mechanism balances only with exact nodes.
class Equilibrium
{
public:
  /// The growing load may be zero. The price is in units of that load.
  Equilibrium(Programme &programme, const Site &site, const TrussStatics &statics, const Path &nodes,
              const Forces &held, const Forces &growing, double price_of_imbalance);

  void add(const Effect &effect, Programme::Variable variable, double factor = 1);
  /// What a new variable with this effect would gain.
  double worth_of(const Effect &effect) const;
  void hold(const Forces &held);
  /// What some forces, at a summed growing load, leave out of balance may stay so at a lower price.
  void tolerate(Forces of_members, double load, double price);
  /// The summed magnitudes of the growing load at the last solve, in units of the programme.
  double load() const { return programme.value_of(load_variable); }
  double load_factor() const { return load() * factor_of_load; }
  /// Keeps the load factor within a range.
  void limit_load_factor(double lowest, double highest);
  /// For a summed growing load in N.
  double factor_at(const double load) const { return load / unit_force * factor_of_load; }
  bool is_unlimited() const;
  /// The summed forces out of balance over the summed loads, and the equation with the largest.
  std::pair<double, std::size_t> imbalance() const;
  /// In N.
  std::vector<double> reactions() const;

private:
  Programme &programme;
  double unit_force;
  double held_size = 0;
  double factor_of_load = 0;
  Programme::Variable load_variable;
  Forces held_loads;
  /// For a unit of the summed load.
  Forces growing_loads;

  std::vector<Programme::Row> rows;
  /// Each with its equation.
  std::vector<std::pair<Programme::Variable, std::size_t>> slacks;
  std::vector<Programme::Variable> reaction_variables;
};

/// A node's move along a unit direction, in units of the structure's depth. Each sense has a variable, so that both
/// can have a cost.
struct Move
{
  SpaceVector direction;
  Programme::Variable forth;
  Programme::Variable back;
};

/// For each node.
using NodeMoves = std::vector<std::vector<Move>>;

/// The forces of a truss under one loading, in N.
struct FrameworkForces
{
  /// See `in_band` and `in_bars`.
  std::vector<double> parts;
  std::vector<double> reactions;

  double of(const LinkNumber link) const { return parts[in_band(link)] + parts[in_bars(link)]; }
};

/// One loading of a truss within a programme. A limit becomes a row only once a solve has broken it.
/// All arguments must outlive it.
class LoadedTruss
{
public:
  LoadedTruss(Programme &programme, const Site &site, const Framework &framework, const TrussStatics &statics,
              const TrussLimits &limits, const Loading &loading, const std::vector<NodeNumber> &carriers,
              double price_of_imbalance);

  /// Lets the nodes move, to first order about some forces.
  void linearise(const NodeMoves &moves, const FrameworkForces &about);
  /// Before that: a limit that two members set for each other gives way as the weaker loses its force, so far that the
  /// stronger may then grow by a factor.
  void let_rivals_yield(const FrameworkForces &about, double growth);
  /// Before that: a limit that the former forces break may stay broken, at a price for each unit of force.
  void fine_broken_limits(const double price) { fine = price; }
  /// Solves the programme until no limit is broken. False if there is no optimum.
  bool solve();
  Programme::Variable variable_of(const std::size_t part) const { return parts[part]; }
  FrameworkForces forces() const;
  /// What each failure costs at the last solve, as a share of the growing load.
  std::map<Sentence, double> failures() const;

  Equilibrium equilibrium;

private:
  /// False if the last solve broke none.
  bool add_broken_limits();
  void add_limit(std::size_t number);
  /// Calls `use` with each move of the nodes, and the places a little before and beyond.
  void for_each_move(const std::vector<NodeNumber> &nodes,
                     const std::function<void(const Move &, const Path &, const Path &)> &use);

  Programme &programme;
  const Site &site;
  const Framework &framework;
  const TrussStatics &statics;
  const TrussLimits &limits;
  std::vector<Programme::Variable> parts;
  /// For each limit.
  std::vector<Inequality> inequalities;
  std::vector<std::optional<Programme::Row>> rows;
  const NodeMoves *moves = nullptr;
  const FrameworkForces *about = nullptr;
  std::array<Path, 2> shifted;
  std::optional<double> fine;
};

}
