#pragma once

#include <traglast/members/builder.h>

// The vertical bars of a wall, layer by layer, as drawings and reports of tests list them.

namespace Traglast
{
void declare_bar_layers(dealii::ParameterHandler &parameters);

/// Each runs from the base to the top. False if the wall has none.
bool add_bar_layers(MemberBuilder &builder, double length, double height,
                    const std::function<double(double distance)> &thickness_at);
}
