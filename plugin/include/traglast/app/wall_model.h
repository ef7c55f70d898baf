#pragma once

#include <traglast/model/model.h>
#include <traglast/wall.h>

namespace Traglast
{
/// Each connected piece of one material id becomes a panel. Throws InputError.
Model model_of(const dealii::Triangulation<2> &triangulation, const Wall &wall);
}
