#pragma once

#include <traglast/output/summary.h>

// All files of an analysis. All ranks of the folder's team call these.
namespace Traglast
{
/// Takes the folder for the results of an input, which may itself be an earlier result there.
void claim_for(ResultFolder &folder, const Section &input);

/// The curve of a load path, and the list of its frames.
void write_curve(ResultFolder &folder, const Model &model, const PathRecord &path);

/// All but the fields of the bounds and the frames of the path, with the summary last.
void write_results(ResultFolder &folder, const JobResults &results);
void write_results(ResultFolder &folder, const StudyResults &results);
}
