#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace Traglast
{
/// Where something was given: a file and its line, or an option with line 0.
struct Location
{
  std::string file;
  unsigned int line = 0;

  std::string to_string() const { return line == 0 ? file : file + ":" + std::to_string(line); }
};

/// The input is refused. The message has a line `file:line: cause` for each fault.
class InputError : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
  InputError(const Location &location, const std::string &cause)
    : std::runtime_error(location.to_string() + ": " + cause)
  {
  }
};

/// Collects faults, so that the user learns of them all at once.
class Faults
{
public:
  void add(const Location &location, const std::string &cause);
  bool empty() const { return faults.empty(); }
  /// Throws an InputError if there are any.
  void refuse_if_any();

private:
  std::vector<std::pair<Location, std::string>> faults;
};
}
