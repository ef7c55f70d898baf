#pragma once

#include <traglast/strut_and_tie/framework.h>

namespace Traglast::Truss
{
/// A straight line through the concrete, on which nodes and ties may lie.
struct Track
{
  Segment line;
  /// Bars side by side that make one tie, with their resultant on the line.
  std::vector<BarLeg> legs = {};

  /// Of the band that holds its bars.
  double width_of_bars() const;
};

struct Tracks
{
  std::vector<Track> tracks;
  /// The middles of the shares of all line loads. No other node may lie on such a line.
  Path load_points;
};

/// Over the depth. The check takes a band as anchored at its nodes, which overrates a wider one.
constexpr double widest_found_band = 1;

/// A tie along a skew layer soon meets an edge. One along the outline does not, but has only a share of each layer.
enum class TieDirections
{
  layers,
  outline
};

/// How to lay a ground structure.
struct Recipe
{
  enum class Detail
  {
    /// Bars that are light beside the strongest are left out, and with them the chords that would suit them.
    main_bars,
    all_bars,
    /// A short plate has nodes at its quarter points too.
    split_plates
  };

  /// Of the tracks, over the depth.
  double spacing;
  /// Of the nodes on line loads, over the depth.
  double spacing_of_loads;
  Detail detail = Detail::all_bars;
  TieDirections ties = TieDirections::layers;
};

bool is_among(const Path &directions, const SpaceVector &direction);
/// Those in which smeared steel may make ties.
Path directions_of(const Site &site, TieDirections ties);
/// Whether ties along the outline would be others than those along the layers, and have steel.
bool has_skew_steel(const Site &site);
TieDirections directions_in(const Site &site, const Framework &truss);

/// Along the bars, through the loads and supports, inside the edges where chords may run, and between all those at
/// about a spacing. The ties of a seed, which may be empty, have tracks too, and its nodes on line loads stay.
Tracks lay_tracks(const Site &site, const Recipe &recipe, const Framework &seed);

bool is_on_line_load(const Site &site, const SpaceVector &point, double reach);

/// From an edge to the axis of a chord, before the nodes move.
double chord_inset(const Site &site);
}
