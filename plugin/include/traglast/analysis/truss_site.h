#pragma once

#include <traglast/mesh/locator.h>
#include <traglast/strain_field/strength_field.h>
#include <traglast/strut_and_tie/framework.h>

namespace Traglast
{
/// What the trusses of a model are checked on: its own zones, or those of its field of strength, which is held.
class TrussSite
{
public:
  /// Both must outlive it.
  TrussSite(const Model &model, const std::optional<StrengthField> &field);

  /// Null for panels in space, and if the field is missing.
  const Truss::Site *get() const { return site ? &*site : nullptr; }

private:
  std::optional<Model> zoned;
  std::optional<Locator> locator;
  Truss::ZoneMap map;
  std::optional<Truss::Site> site;
};
}
