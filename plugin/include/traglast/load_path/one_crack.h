#pragma once

#include <traglast/load_path/ductility.h>

namespace Traglast
{
/// A layer that is weaker than its concrete in tension opens no further cracks once it yields. All that it yields along
/// its bars then gathers in one. This is the strain of the steel in that crack, on the line through the place where
/// such a layer comes nearest to breaking. Nothing if none yields.
std::optional<DuctilityDemand::StrainedSteel> steel_in_one_crack(const Specimen &specimen, const Increment &increment);

/// Of the layers that yield where they cross a joint, the one that comes nearest to breaking there.
std::optional<DuctilityDemand::StrainedSteel> steel_in_joints(const Specimen &specimen, const Increment &increment);
}
