#include <traglast/model/bar_ends.h>

#include <boost/algorithm/string.hpp>

namespace Traglast
{
const std::vector<EndKind> &end_kinds()
{
  // A standard bend of a thick bar is about so many diameters wide.
  constexpr double bend = 8;
  static const std::vector<EndKind> kinds = {
    {{"straight"}},
    {{"hooked", "hook", "hooks"}, /*is_standard_hook=*/true, /*share=*/0, /*bearing_width=*/bend},
    {{"closed"}, /*is_standard_hook=*/false, /*share=*/1, /*bearing_width=*/bend, /*without_other_steel=*/"hooked"}};
  return kinds;
}

const EndKind *end_kind_named(const std::string &word)
{
  for (const EndKind &kind : end_kinds())
    for (const std::string &name : kind.names)
      if (boost::iequals(name, word))
        return &kind;
  return nullptr;
}
}
