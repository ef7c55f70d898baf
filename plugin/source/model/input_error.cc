#include <traglast/model/input_error.h>

#include <algorithm>
#include <tuple>

namespace Traglast
{
void Faults::add(const Location &location, const std::string &cause)
{
  constexpr std::size_t most_faults = 50;
  faults.emplace_back(location, cause);
  if (faults.size() >= most_faults)
    refuse_if_any();
}

void Faults::refuse_if_any()
{
  if (faults.empty())
    return;
  using Fault = std::pair<Location, std::string>;
  std::stable_sort(faults.begin(), faults.end(),
                   [](const Fault &a, const Fault &b)
                   { return std::tie(a.first.file, a.first.line) < std::tie(b.first.file, b.first.line); });
  std::string message;
  for (const Fault &fault : faults)
    message += (message.empty() ? "" : "\n") + fault.first.to_string() + ": " + fault.second;
  throw InputError(message);
}
}
