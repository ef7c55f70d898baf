#pragma once

#include <traglast/model/model.h>

namespace Traglast
{
/// The units in which people read results.
struct DisplayUnits
{
  explicit DisplayUnits(const Model &model);

  /// As the user gave it: a force, or the intensity of a line load.
  std::pair<double, ShownUnit> force_of(const Load &load) const
  {
    return !load.given_resultant() ? std::pair(load.force().norm() / length_of(load.line), line_load)
                                   : std::pair(load.force().norm(), force);
  }
  std::string text(const Sentence &sentence) const { return sentence.text(system); }
  std::vector<std::string> texts(const Sentences &sentences) const { return texts_of(sentences, system); }

  UnitSystem system;
  ShownUnit length{Dimension::length, system};
  ShownUnit area{Dimension::area, system};
  ShownUnit force{Dimension::force, system};
  ShownUnit line_load{Dimension::line_load, system};
  ShownUnit moment{Dimension::moment, system};
  ShownUnit stress{Dimension::stress, system};
  ShownUnit unit_weight{Dimension::unit_weight, system};
  ShownUnit area_per_length = area;
  ShownUnit work = moment;
  /// Of steel, by its volume.
  ShownUnit steel_mass = force;
};
}
