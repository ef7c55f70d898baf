#pragma once

#include <traglast/model/faults.h>

namespace Traglast
{
/// Gets one statement of the `.prm` syntax, tidy and without its comment.
using StatementTaker = std::function<void(const std::string &statement, const Location &)>;

/// Goes through a parameter file in deal.II's `.prm` or JSON form. Throws InputError.
void for_each_statement(const std::string &text, const std::string &file_name, const StatementTaker &take);
}
