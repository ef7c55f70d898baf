#pragma once

#include <traglast/codes/anchorage.h>
#include <traglast/syntax/values.h>

// How bars are shaped, bonded and ended.
namespace Traglast
{
/// Reads all of a bar but its path and its couplers.
BondWish read_bar_details(SectionReader &reader, Bar &bar);

/// The polygon that stands for the bar's `Shape` through the points.
Path shaped(SectionReader &reader, const Path &points);
}
