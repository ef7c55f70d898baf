#pragma once

#include <traglast/report/page.h>

namespace Traglast
{
/// A study has no one model.
void add_checks(Page &page, const Checks &checks, const Model *model);

/// A row for each layer and part of the concrete, and for the most used of each group of bars.
void add_utilisations(Page &page, const JobResults &results);

/// Its members, its nodes, and what it leaves unused.
void add_truss_tables(Page &page, const Model &model, const TrussRow &row);
/// The loads, the largest values with their limits, and the remarks.
void add_service_table(Page &page, const Model &model, const ServiceResult &result);
}
