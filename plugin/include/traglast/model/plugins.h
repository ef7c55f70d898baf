#pragma once

#include <traglast/model/section_reader.h>

namespace Traglast
{
/// Loads the top level's `Additional shared libraries`, whose material models then register themselves.
/// The libraries stay loaded. Returns their absolute paths, joined by commas.
std::string load_plugins(SectionReader &top_level);
}
