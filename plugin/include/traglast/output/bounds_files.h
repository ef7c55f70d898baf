#pragma once

#include <traglast/bounds/bracket.h>
#include <traglast/output/result_folder.h>

namespace Traglast
{
/// Writes the files of the bounds that there are. A programme is that of its bound's mesh, with the load factor as its
/// objective.
void write_bounds(ResultFolder &folder, const Bracket &bracket, bool with_programmes);
}
