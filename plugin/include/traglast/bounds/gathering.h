#pragma once

#include <traglast/bounds/collapse.h>

// Between bounds on the patches of a team and whole ones. All ranks call these together.

namespace Traglast
{
/// Without a team. A rank outside the audience gets the factor and the sums of the certificate, on a mesh without
/// cells.
LowerBound gathered(LowerBound bound, Audience audience);
UpperBound gathered(UpperBound bound, Audience audience);
/// The meshes of the searches are left out.
Collapse gathered(Collapse collapse, Audience audience);

/// The leader's whole bracket, as that of the team of a mesh of the same layout. That of the other ranks is not read.
Bracket shared_like(const Mesh &mesh, const Bracket &bracket, const Loading &loading);

/// The numbers of a field on this rank, and where they stand in the list of the whole.
struct FieldNumbers
{
  std::vector<double> values;
  SerialOrder order;
};

FieldNumbers numbers_of(const StressField &field);
FieldNumbers numbers_of(const Mechanism &mechanism);
}
