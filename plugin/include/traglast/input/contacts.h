#pragma once

#include <traglast/syntax/values.h>

// How supports and forces bear on the concrete.
namespace Traglast
{
/// With the friction of steel on concrete, at the low end of what is measured.
constexpr LooseContact usual_loose_contact = {0.4, /*is_pad=*/false, /*is_friction_assumed=*/true};

/// Nothing unless the subsection asks for a contact that is not bonded. `otherwise` tells the manual what holds if it
/// names none.
Form<std::optional<LooseContact>> contact_form(const std::string &otherwise);

/// For such a contact.
void require_straight_contact(SectionReader &reader, const Path &line);

/// Once the geometry and the stages are settled: makes the bearings that name no contact loose where they can be, and
/// finds the tractions of forces without a plate. So it does for pads that always press and never slide, unless the
/// loads take `any_direction`.
void settle_contacts(Model &model, bool any_direction, Faults &faults);
}
