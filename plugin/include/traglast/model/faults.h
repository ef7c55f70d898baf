#pragma once

#include <traglast/input_error.h>
#include <traglast/model/say.h>

#include <filesystem>
#include <functional>

namespace Traglast
{
/// A path that was given at a place: it is relative to the file, or for a setting to the working directory.
std::filesystem::path resolve(const Location &location, const std::string &path);

/// Collects faults, so that the user learns of them all at once.
class Faults
{
public:
  /// Throws once there are 50.
  void add(const Location &location, const std::string &cause);
  /// Adds the faults for which a step throws. Whether it has passed.
  bool attempt(const std::function<void()> &step);
  /// Where the input is taken, but had to be guessed at.
  void doubt(const Location &location, const Sentence &sentence);
  Sentences doubts;

  bool empty() const { return faults.empty(); }
  std::size_t size() const { return faults.size(); }
  /// Throws an InputError if there are any.
  void refuse_if_any();

private:
  std::vector<Fault> faults;
};

/// Without the middle of a text that is too long for a message.
std::string shortened(const std::string &text);
}
