#pragma once

#include <traglast/output/display_units.h>
#include <traglast/report/page.h>

namespace Traglast
{
/// The components that a model has, to one decimal.
std::string in_tenths(const Model &model, const SpaceVector &vector, bool is_moment = false);

/// Concrete, steel and loads, as they were used.
void add_model_tables(Page &page, const Model &model, const Mesh &mesh);
void add_reactions(Page &page, const Model &model, const LowerBound &bound);
void add_reaction_table(Page &page, const Model &model, const Reactions &reactions);
void add_certificates(Page &page, const Bracket &bracket, const DisplayUnits &units);
void add_assumptions(Page &page, const Model *model);
}
