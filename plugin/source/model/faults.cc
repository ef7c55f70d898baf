#include <traglast/model/faults.h>

#include <algorithm>
#include <tuple>

namespace Traglast
{
namespace
{
std::string lines_of(const std::vector<Fault> &faults)
{
  std::string message;
  for (const Fault &fault : faults)
    message += (message.empty() ? "" : "\n") + shortened(fault.location.to_string()) + ": " + shortened(fault.cause);
  return message;
}
}

std::filesystem::path resolve(const Location &location, const std::string &path)
{
  return ((location.line > 0 ? std::filesystem::path(location.file).parent_path() : "") / path).lexically_normal();
}

InputError::InputError(std::vector<Fault> faults) : std::runtime_error(lines_of(faults)), faults(std::move(faults)) {}

void Faults::add(const Location &location, const std::string &cause)
{
  constexpr std::size_t most_faults = 50;
  if (faults.size() < most_faults &&
      std::none_of(faults.begin(), faults.end(),
                   [&](const Fault &known)
                   { return known.cause == cause && known.location.to_string() == location.to_string(); }))
    faults.push_back({location, cause});
  if (faults.size() >= most_faults)
    refuse_if_any();
}

void Faults::doubt(const Location &location, const Sentence &sentence)
{
  constexpr std::size_t most_doubts = 50;
  const Sentence whole = location.to_string() + ": " + sentence;
  Sentence line;
  for (const Sentence::Piece &piece : whole.pieces())
    line += std::holds_alternative<Quantity>(piece) ? Sentence(std::get<Quantity>(piece))
                                                    : shortened(std::get<std::string>(piece));
  if (doubts.size() < most_doubts && std::count(doubts.begin(), doubts.end(), line) == 0)
    doubts.push_back(line);
}

bool Faults::attempt(const std::function<void()> &step)
{
  try
  {
    step();
    return true;
  }
  catch (const InputError &error)
  {
    for (const Fault &fault : error.faults)
      add(fault.location, fault.cause);
    return false;
  }
}

void Faults::refuse_if_any()
{
  if (faults.empty())
    return;
  std::stable_sort(faults.begin(), faults.end(),
                   [](const Fault &a, const Fault &b)
                   { return std::tie(a.location.file, a.location.line) < std::tie(b.location.file, b.location.line); });
  throw InputError(faults);
}

std::string shortened(const std::string &text)
{
  constexpr std::size_t kept = 400;
  const auto start_of_letter = [&text](std::size_t place)
  {
    while (place > 0 && (static_cast<unsigned char>(text[place]) & 0xc0U) == 0x80U)
      --place;
    return place;
  };
  return text.size() < 3 * kept
           ? text
           : text.substr(0, start_of_letter(kept)) + " ... " + text.substr(start_of_letter(text.size() - kept));
}
}
