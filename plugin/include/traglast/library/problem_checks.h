#pragma once

#include <traglast/load_path.h>

// What a program may get wrong in its problem. The checks need no other rank, and throw std::invalid_argument.

namespace Traglast
{
/// The elements, mappings, quadratures and bars.
void check_problem(const LoadPath::Problem &problem);

void check_cell(const LoadPath::Cell &cell, const WallSection &section);

/// Such as `the cell at (100, 200)`.
std::string name_of(const LoadPath::Cell &cell);
}
