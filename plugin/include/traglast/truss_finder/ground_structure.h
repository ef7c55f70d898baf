#pragma once

#include <traglast/truss_finder/tracks.h>

namespace Traglast::Truss
{
/// The nodes and the ties from which a truss is chosen. Any two nodes may have a strut.
struct GroundStructure
{
  /// From one node of a track to the next.
  struct Tie
  {
    Link link;
    double bar_force;
    ConcreteBody::Band band;
  };

  Path nodes;
  std::vector<Tie> ties;
  /// Ties whose bands cover one place, and so share its steel.
  std::vector<std::vector<std::size_t>> rivals;
};

/// Its nodes lie on the loads and supports, at the kinks of bars and where they are anchored, and where tracks cross.
GroundStructure ground_structure(const Site &site, const Recipe &recipe, const Framework &seed = {});

}
