#pragma once

#include <traglast/mesh/mesh.h>

namespace Traglast
{
/// The same cells, with the plates of only those loads that act in one of the stages. A plate is rigid and of unlimited
/// strength, so one that is not there must not hold the concrete together or anchor a bar.
Mesh with_plates_of(const std::vector<Stage> &stages, const Mesh &mesh);

/// The model without the other loads that have plates.
Model without_absent_plates(Model model);
}
