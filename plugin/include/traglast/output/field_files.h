#pragma once

#include <traglast/output/result_folder.h>
#include <traglast/output/vtu.h>

// A field is one `.vtu` file, or a `.pvtu` file with a piece from each rank. Its name here has no extension.

namespace Traglast
{
/// All ranks of the folder's team come here.
void write_field(ResultFolder &folder, const std::string &name, VtuFile file);

/// Counts the field of an earlier run as part of this one.
void keep_field(ResultFolder &folder, const std::string &name);

/// On the leader: the file that opens the field, if this run has it.
std::optional<std::string> file_of_field(const ResultFolder &folder, const std::string &name);
}
