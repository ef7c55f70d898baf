#pragma once

#include <traglast/increments/increment.h>
#include <traglast/load_path/specimen.h>

namespace Traglast
{
/// The largest shortening of a disc of the gauge, over that at which its concrete is crushed through. All ranks come
/// here.
///
/// Crushing gathers in a band, which takes the energy Gc = 8.8 sqrt(fc) in N/mm (Nakamura and Higai 2001), and so
/// closes by Gc / fc. Concrete of other models than Coulomb's is never spent.
double spent_share_of(const Specimen &specimen, const Increment &increment);
}
