#pragma once

#include <traglast/strut_and_tie/sheets.h>
#include <traglast/strut_and_tie/steel.h>

#include <stdexcept>

namespace Traglast::Truss
{
/// Why a truss has no load factor.
class TrussFault : public std::runtime_error
{
public:
  explicit TrussFault(const Sentence &cause) : std::runtime_error(cause.text()), cause(cause) {}

  Sentence cause;
};

/// All that a truss may use of a model, which must outlive it. Only a planar one can have a map.
struct Site
{
  explicit Site(const Model &structure, const ZoneMap *map = nullptr)
    : sheets(structure), model(sheets.flat()), body(model, sheets.reach(), map), bars(body)
  {
  }
  Site(const Site &) = delete;
  Site &operator=(const Site &) = delete;
  ~Site() = default;

  /// Programmes have their forces in a unit: what a strut of this share of the depth carries.
  static constexpr double width_of_unit = 0.1;
  double unit_force() const { return width_of_unit * body.depth() * body.crushing_flows()[model.panels.front().zone]; }

  Sentence place_of(const SpaceVector &point) const { return sheets.structure.place_of(sheets.in_space(point)); }

  const Sheets sheets;
  /// The flat one, to which all places of a framework refer.
  const Model &model;
  const ConcreteBody body;
  const AnchoredBars bars;
  const std::size_t n_layer_directions = layer_directions(model).size();
};

using NodeNumber = std::size_t;
using LinkNumber = std::size_t;

/// A member between two nodes.
struct Link
{
  std::array<NodeNumber, 2> ends;
  bool is_strut = true;
  /// As in TrussMember.
  std::optional<double> width = {};
  std::string name = {};

  Segment axis_at(const Path &places) const { return {places[ends[0]], places[ends[1]]}; }
  bool has(const NodeNumber node) const { return ends[0] == node || ends[1] == node; }
  NodeNumber other_end(const NodeNumber node) const { return ends[ends[0] == node ? 1 : 0]; }
  /// Such as `strut 'arch'`.
  std::string title() const { return (is_strut ? "strut '" : "tie '") + name + "'"; }
};

/// A truss whose nodes have numbers.
struct Framework
{
  Path nodes;
  std::vector<Link> links;

  Segment axis_of(const LinkNumber link) const { return links[link].axis_at(nodes); }
  std::vector<std::vector<LinkNumber>> links_at_nodes() const;
  /// The node within reach of a point, which is added if there is none.
  NodeNumber node_at(const SpaceVector &point, double reach);
};

std::vector<NodeNumber> nodes_on(const Path &line, const Path &nodes, double reach);

/// A plate without a node gets a strut to the nearest node on its line of action. Throws TrussFault.
Framework framework_of(const Site &site, const DrawnTruss &truss);
}
