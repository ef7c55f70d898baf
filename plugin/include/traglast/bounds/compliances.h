#pragma once

namespace Traglast
{
/// In mm: the slip at which a bond, or the hold of an anchor plate, reaches its strength.
constexpr double elastic_slip = 0.1;

/// A strip has no width. Each of its points stands for this share of its cell's area, which adds little compliance.
constexpr double share_of_strip = 1.0 / 30;
}
