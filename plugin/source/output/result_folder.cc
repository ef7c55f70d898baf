#include <traglast/output/result_folder.h>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>
#include <boost/algorithm/string.hpp>

#include <cerrno>
#include <fstream>
#include <regex>

namespace Traglast
{
namespace
{
[[noreturn]] void fail(const std::filesystem::path &path, const std::error_code &error)
{
  throw std::runtime_error(fmt::format("cannot write '{}': {}", path.string(), error.message()));
}

std::error_code last_error() { return {errno, std::generic_category()}; }

std::error_code write_and_close(const int file, const std::string &content)
{
  std::error_code error;
  for (std::size_t done = 0; done < content.size() && !error;)
    if (const ssize_t n = ::write(file, content.data() + done, content.size() - done); n >= 0)
      done += static_cast<std::size_t>(n);
    else if (errno != EINTR)
      error = last_error();
  if (::close(file) != 0 && !error)
    error = last_error();
  return error;
}

bool is_signed(const std::filesystem::path &file)
{
  std::string head(400, ' ');
  std::ifstream(file, std::ios::binary).read(head.data(), static_cast<std::streamsize>(head.size()));
  return head.find(signature) != std::string::npos || boost::starts_with(head, "step,load_factor,displacement,stage,");
}
}

ResultFolder::ResultFolder(std::filesystem::path path) : folder(std::move(path))
{
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error || ::access(folder.c_str(), W_OK | X_OK) != 0)
    fail(folder, error ? error : last_error());
}

void ResultFolder::write(const std::string &name, const std::string &content)
{
  const std::filesystem::path target = folder / name;
  std::error_code error;
  std::filesystem::create_directories(target.parent_path(), error);
  const std::filesystem::path draft = fmt::format("{}.{}.part", target.string(), ::getpid());
  constexpr mode_t for_all = 0666;
  const int file = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, for_all);
  if (file < 0)
    fail(target, last_error());
  error = write_and_close(file, content);
  if (!error)
    std::filesystem::rename(draft, target, error);
  if (error)
  {
    ::unlink(draft.c_str());
    fail(target, error);
  }
  written.insert(name);
}

bool ResultFolder::has_foreign(const std::string &name) const
{
  std::error_code ignored;
  return std::filesystem::exists(folder / name, ignored) &&
         !(std::filesystem::is_regular_file(folder / name, ignored) && is_signed(folder / name));
}

void ResultFolder::remove(const std::string &name)
{
  if (!has_foreign(name))
    ::unlink((folder / name).c_str());
  written.erase(name);
}

void ResultFolder::remove_stale()
{
  const std::regex result(
    R"((stress_field|mechanism|bars|cracks)\.vtu|(lower|upper)\.cbf|load_path\.(csv|pvd|checkpoint)|load_path/step_\d+\.vtu)");
  std::vector<std::string> stale;
  std::error_code ignored;
  for (const std::string prefix : {"", "load_path/"})
    for (const std::filesystem::directory_entry &entry : std::filesystem::directory_iterator(folder / prefix, ignored))
      if (const std::string name = prefix + entry.path().filename().string();
          std::regex_match(name, result) && written.count(name) == 0)
        stale.push_back(name);
  for (const std::string &name : stale)
    remove(name);
}
}
