#pragma once

#include <traglast/syntax/values.h>

// How supports and forces bear on the concrete.
namespace Traglast
{
/// Nothing unless the subsection asks for a contact that is not bonded.
std::optional<LooseContact> read_contact(SectionReader &reader, const Path &line);

/// Once the geometry and the stages are settled: makes the bearings that name no contact loose where they can be, and
/// turns the forces `without_plates` into tractions. So it does with pads that always press and never slide, unless the
/// loads take `any_direction`.
void settle_contacts(Model &model, const std::vector<LoadIndex> &without_plates, bool any_direction, Faults &faults);
}
