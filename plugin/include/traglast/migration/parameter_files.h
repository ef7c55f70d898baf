#pragma once

#include <traglast/syntax/section.h>

#include <set>

// Parameter files that the program has written name their release in their first line. Those of 0.1.0, the number of
// the first two releases, have format 1. It has the same syntax as format 2, but its defaults were the stronger
// reading.
namespace Traglast
{
/// Says the earlier defaults outright, in the subsections that come from such files.
void migrate(Section &input);
}
