#pragma once

#include <traglast/load_path/increment.h>
#include <traglast/load_path/specimen.h>

namespace Traglast
{
/// Each comes when its measure passes one. All are judged by the gauge.
enum Event : std::size_t
{
  /// The largest strain of steel over that at which it yields at a crack.
  yielding,
  /// The largest stress of concrete over its limits in compression and sliding, were it elastic.
  crushing,
  /// The largest strain over the user's limit, or over that at which hardening steel breaks at a crack.
  strain_limit,
  /// The largest tension of concrete over its cracking strength; zero if it is cracked from the start.
  cracking
};

using Measures = std::array<double, 4>;

/// A measure at one place of the gauge.
struct Reading
{
  double value = 0;
  SpaceVector place;
  /// One that touches the place; `no_index` if that is another rank's.
  CellIndex cell = 0;
};

std::vector<Reading> readings_of(Event event, const Specimen &specimen, const Increment &increment);

/// The largest reading of all ranks, and at least zero.
double measure_of(Event event, const Specimen &specimen, const Increment &increment);
Measures measures_of(const Specimen &specimen, const Increment &increment);

/// The mean strain of a layer or a bar at one place of the gauge.
struct SteelReading
{
  /// Without tension stiffening it is bare.
  TensionChord chord;
  double strain = 0;
  SpaceVector place;
  CellIndex cell = 0;
  /// Of the layer in the cell's material, or else of the steel point.
  std::size_t index = 0;
  bool is_layer = false;
};

std::vector<SteelReading> steel_readings(const Specimen &specimen, const Increment &increment);

/// Such as `bar 'tie'`.
std::string name_of(const SteelReading &reading, const DisplacementElements &elements);
}
