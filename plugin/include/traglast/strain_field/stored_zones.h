#pragma once

#include <traglast/mesh/first_mesh.h>
#include <traglast/strain_field/strength_field.h>

namespace Traglast
{
/// A strain on the border of two levels of strength falls into either, by the last digits of a solve. So a field that
/// is found again takes the zones of a checkpoint's cells, each with the strength that it finds for most of that zone.
/// Nothing if that would change it notably. `model` is the one whose field it is.
std::optional<StrengthField> with_stored_zones(const Model &model, StrengthField field, const Triangles &stored);
}
