#pragma once

#include <traglast/output/findings.h>

// The verdict and its checks in words.
namespace Traglast
{
/// Such as `fails, in ductility`, or for a study how many rows have each verdict.
std::string verdict_text(const Checks &checks);
std::string verdict_text(const StudyResults &results);

/// The name, the result, the utilisation, the combination, the place, the reason and the clause, in mm and MPa. Without
/// a model there is no place.
std::array<std::string, 7> cells_of(const Check &check, const Model *model);

/// A line for each check, and the verdict with what it rests on.
Findings verdict_findings_of(const JobResults &results);
Findings verdict_findings_of(const StudyResults &results);
}
