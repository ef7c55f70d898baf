#pragma once

#include <traglast/strut_and_tie/framework.h>

#include <boost/container/small_vector.hpp>

namespace Traglast::Truss
{
/// A member's force has a part in its band of concrete or smeared steel, and a part in bars.
inline std::size_t in_band(const LinkNumber link) { return 2 * link; }
inline std::size_t in_bars(const LinkNumber link) { return 2 * link + 1; }

/// What a member can use.
struct MemberSection
{
  ConcreteBody::Band band;
  std::vector<BarLeg> legs;
  /// Of all its bars.
  double bar_force = 0;

  double capacity() const { return band.force() + bar_force; }
};

struct NodeStrength
{
  /// 0 for CCC, 1 for CCT and 2 for CTT.
  unsigned int n_tie_directions = 0;
  /// The effectiveness factor that a code's rule gives it, if its material has such a rule.
  std::optional<double> code_factor;
  /// Its strength over that of its concrete. A code may lower it, but never above the model's own.
  double share = 1;
};

/// One check of a truss.
struct Limit
{
  enum class Kind
  {
    /// A member's band stays clear of the `line`.
    clearance,
    anchorage,
    /// The bars of two members in a row differ in force by no more than their bond.
    bond,

    /// The struts at a node press on a cut with the normal `line.end`.
    cut,
    /// They pass the re-entrant corner `line.start` together, across a section along the `line`.
    corner,
    /// They press on the bearing `line`, and shear it.
    bearing,
    /// On an edge, their stresses add up behind that bearing.
    behind_bearing,
    /// The bands of two members stay apart.
    overlap
  };

  Kind kind;
  /// A link or a node.
  std::size_t owner;
  /// A second link; or the node that ends the length of a bearing.
  std::optional<std::size_t> other = {};
  Segment line = {};
  /// An end of the line or of the second link.
  unsigned int end = 0;
  /// Of a bearing: a side of the polygon that stands for its strength, and the side of the line.
  unsigned int facet = 0;
  double side = 1;
  /// Of a corner: the depth of its section over its distance from the node.
  double depth = 0;

  bool is_of_node() const
  {
    return kind == Kind::cut || kind == Kind::corner || kind == Kind::bearing || kind == Kind::behind_bearing;
  }
};

/// A sum over parts of the members' forces, which may not exceed a force.
struct Inequality
{
  boost::container::small_vector<std::pair<std::size_t, double>, 6> factors;
  double most = 0;

  double sum_at(const std::vector<double> &forces) const;
};

/// In reaches of the concrete body, beyond the ends of a strut.
constexpr double wide_margin = 2;

enum class Margins
{
  exact,
  /// With the limits too that a small move of the nodes would bring.
  wide
};

/// All that bounds the forces of a truss. Each limit is a smooth function of the places of the nodes, so that a search
/// can move them.  The site and the framework must outlive it.
class TrussLimits
{
public:
  TrussLimits(const Site &site, const Framework &framework, Margins margins = Margins::exact);

  const std::vector<MemberSection> &sections() const { return all_sections; }
  const std::vector<NodeStrength> &node_strengths() const { return strengths; }
  const std::vector<Limit> &limits() const { return all_limits; }

  /// Why the members cannot all be where they are, if so.
  const std::optional<std::string> &conflict() const { return first_conflict; }

  Inequality inequality_of(const Limit &limit, const Path &places) const;
  /// The members but for which it would not hold: the second of two, or the struts at the next node of a bearing.
  std::vector<LinkNumber> rivals_in(const Limit &limit) const;
  /// Those on whose places it depends.
  std::vector<NodeNumber> nodes_of(const Limit &limit) const;
  /// Such as `tie 'bottom' yields`.
  Sentence failure_of(const Limit &limit) const;

private:
  Sharing sharing_of_steel() const;
  /// Whether a tie's band meets one of another direction, other than at a node where one of them ends.
  bool is_crossed(LinkNumber tie) const;
  void add_section(LinkNumber link, Sharing sharing);
  void share_bars(LinkNumber first, LinkNumber second);
  void add_node(NodeNumber node);
  void add_bearing(NodeNumber node, const Segment &bearing);

  void add_corners(NodeNumber node);
  void keep_apart(LinkNumber first, LinkNumber second, Sharing sharing);
  /// With the flow of the weakest of them.
  double add_struts(Inequality &sum, NodeNumber node, const Path &places, const SpaceVector &normal,
                    const SpaceVector &measure) const;
  double bearing_length(const Limit &limit, const Path &places) const;
  Inequality behind_bearing(const Limit &limit, const Path &places) const;

  Inequality on_bearing(const Limit &limit, const Path &places) const;
  Inequality past_corner(const Limit &limit, const Path &places) const;
  Inequality between_bars(const Limit &limit, const Path &places) const;

  const Site &site;
  const Framework &framework;
  const std::vector<Link> &links;
  const bool is_wide;
  std::vector<MemberSection> all_sections;
  /// Those with a band, at each node.
  std::vector<std::vector<LinkNumber>> struts_at;
  std::vector<std::vector<LinkNumber>> links_at;
  std::vector<NodeStrength> strengths;
  std::vector<Limit> all_limits;
  std::optional<std::string> first_conflict;
};
}
