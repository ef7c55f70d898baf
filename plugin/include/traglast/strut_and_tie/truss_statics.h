#pragma once

#include <traglast/strut_and_tie/framework.h>

#include <boost/container/static_vector.hpp>

namespace Traglast::Truss
{
/// One number for each equation of equilibrium.
using Forces = std::vector<double>;
/// What one force does to the equations of at most two bodies.
using Effect = boost::container::static_vector<std::pair<std::size_t, double>, 12>;

/// The equations of a truss: two for each node, and three for each rigid plate with the nodes that are bonded to it.
/// In space there are three and six, and the nodes of all sheets at one place of a fold are one.
/// Its functions throw TrussFault. The site must outlive it.
class TrussStatics
{
public:
  /// A force in space: of a support, or of a loose plate or a diaphragm on a node.
  struct Reaction
  {
    std::size_t body;
    SpaceVector direction;
    /// It acts at this node, or else at the point.
    std::optional<NodeNumber> node;
    SpaceVector point = {};
    bool only_presses = false;
    /// The body that takes its opposite.
    std::optional<std::size_t> plate = {};
    /// Of a loose line, into the concrete. Two reactions, along the sides of the cone of friction, share the pressure.
    /// Of a diaphragm, twice the direction.
    SpaceVector normal = {};
    double capacity = far_away;
  };

  TrussStatics(const Site &site, Path nodes);

  std::size_t n_rows() const { return row_count; }
  const std::vector<Reaction> &reactions() const { return all_reactions; }
  /// Of a unit of compression in a strut or of tension in a tie, with the nodes at some places.
  Effect effect_of(const Link &link, const Path &places) const;
  Effect effect_of(const Reaction &reaction, const Path &places) const;
  /// Self-weight goes to the nearest of the `carriers`.
  Forces loads_of(const LoadCombination &combination, const std::vector<NodeNumber> &carriers) const;
  /// For each node, downwards.
  std::vector<double> weights_on(const std::vector<NodeNumber> &carriers, const LoadCombination &combination) const;
  /// The nodes that can take a weight: those whose members and reactions can have an upright resultant.
  std::vector<NodeNumber> carriers_in(const Framework &framework) const;
  /// The node or the plate that an equation balances.
  Sentence owner_of(std::size_t row) const;

private:
  struct Body
  {
    /// Empty for a node.
    std::string plate_name;
    SpaceVector centre;
    std::size_t first_row;
  };

  std::size_t add_body(const std::string &plate_name, const SpaceVector &centre);
  void find_bodies();
  /// The nodes on the line press on the plate, or on the ground.
  void add_contacts(const Path &line, const LooseContact &contact, std::optional<std::size_t> plate);
  void add_support(const Support &support);
  std::size_t add_diaphragm(const Diaphragm &diaphragm, const SpaceVector &normal);
  /// Across a line in space within the sheet of a node, along it, and in space also across that sheet.
  Path directions_at(NodeNumber node, const SpaceVector &tangent) const;
  void add_force(Effect &effect, std::size_t body, const SpaceVector &point, const SpaceVector &force,
                 const SpaceVector &moment = {}) const;
  void add_load(Forces &forces, std::size_t body, const SpaceVector &point, const SpaceVector &force,
                const SpaceVector &moment = {}) const;
  void add_line_load(Forces &forces, const std::string &name, const std::vector<Traction> &tractions) const;
  std::vector<NodeNumber> on(const Path &line) const { return nodes_on(line, points, site.body.reach()); }

  const Site &site;
  const Model &structure;
  Path nodes;
  /// The same in space.
  Path points;
  /// Of a couple that stands for a moment, so that it counts like the forces of its members.
  double arm;
  std::vector<Body> bodies;
  std::vector<std::size_t> body_of_node;
  /// For each load on a plate that has a node.
  std::map<LoadIndex, std::size_t> body_of_load;
  std::vector<Reaction> all_reactions;
  std::size_t row_count = 0;
};
}
