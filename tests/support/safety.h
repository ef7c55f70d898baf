#pragma once

#include <support/models.h>
#include <support/runs.h>

// Files that once gave an answer on the unsafe side.
namespace Traglast::Testing
{
std::string unsafe(const std::string &name);

/// The check of that name in a summary. Throws if there is none.
nlohmann::json check_named(const nlohmann::json &summary, const std::string &name);

/// Runs the program with some `--set`, expects no fault of the input, and returns the summary.
nlohmann::json summary_of(const Workshop &workshop, const std::string &file,
                          const std::vector<std::string> &settings = {});
}
