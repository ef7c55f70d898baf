#pragma once

#include <traglast/bounds/lower_search.h>
#include <traglast/bounds/upper_search.h>

// What a mechanism says about the tension allowance of the lower bound.

namespace Traglast
{
/// Whether it leaves less for the growing load than the allowance alone would carry.
bool has_no_strength(const UpperCertificate &mechanism);

/// Whether it resists so little that it may stand for one that has no strength.
bool may_have_no_strength(const UpperCertificate &mechanism);

/// The share of all strengths that a stress field must leave unused, to pay for its allowance on this mechanism.
double reserve_for(const UpperCertificate &mechanism);

/// A field pays on the mechanism that was the best when it was found. Whether a later one opens so much more that the
/// field lies above it by leaning on its allowance.
bool refutes(const UpperCertificate &mechanism, const StressField &field);
}
