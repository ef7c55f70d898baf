#include <traglast/input/read_parts.h>

#include <dlfcn.h>
#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
std::string load_plugins(SectionReader &top_level)
{
  const std::string parameter = "Additional shared libraries";
  const Location location = top_level.location_of(parameter);

  std::vector<std::string> names;
  boost::split(names, top_level.text(parameter), boost::is_any_of(",;"));
  std::vector<std::string> paths;
  for (const std::string &name : names)
    if (!boost::trim_copy(name).empty())
    {
      paths.push_back(std::filesystem::absolute(resolve(location, boost::trim_copy(name))).lexically_normal().string());
      if (dlopen(paths.back().c_str(), RTLD_NOW | RTLD_GLOBAL) == nullptr)
        top_level.refuse(parameter, fmt::format("names a library that cannot be loaded: {}", dlerror()));
    }
  return boost::join(paths, ", ");
}
}
